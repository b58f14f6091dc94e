use wva_reflection::{HiddenIndices, INVALID_INDEX};

#[test]
fn the_applications_indices_skip_the_hidden_ones() {
    let places = || (0..5).chain([INVALID_INDEX]);
    for pair in places().flat_map(|a| places().map(move |b| [a, b])).filter(|[a, b]| a != b || *a == INVALID_INDEX) {
        let hidden = HiddenIndices::new(pair);
        let visible: Vec<u32> = (0..5).filter(|index| !pair.contains(index)).collect();
        assert_eq!(hidden.count() as usize, 5 - visible.len());
        for (index, &in_browser) in (0..).zip(&visible) {
            assert_eq!((hidden.to_browser(index), hidden.to_application(in_browser)), (in_browser, index));
        }
        assert_eq!(pair.map(|index| hidden.to_application(index)), [INVALID_INDEX; 2]);
        assert!(hidden.to_browser(visible.len() as u32) >= 5);
        assert_eq!(hidden.to_browser(INVALID_INDEX), INVALID_INDEX);
    }
}
