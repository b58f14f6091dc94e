use wva_reflection::{HiddenIndices, INVALID_INDEX};

/// Tries every way to place `COUNT` injected ones among five, where any of them may be absent.
fn check<const COUNT: usize>() {
    let places = [0, 1, 2, 3, 4, INVALID_INDEX];
    for number in 0..places.len().pow(COUNT as u32) {
        let injected: [u32; COUNT] =
            std::array::from_fn(|at| places[number / places.len().pow(at as u32) % places.len()]);
        if (0..COUNT).any(|at| injected[at] != INVALID_INDEX && injected[..at].contains(&injected[at])) {
            continue;
        }
        let mut hidden = HiddenIndices::default();
        hidden.extend(injected);
        let visible: Vec<u32> = (0..5).filter(|index| !injected.contains(index)).collect();
        assert_eq!(hidden.count() as usize, 5 - visible.len());
        for (index, &in_browser) in (0..).zip(&visible) {
            assert_eq!((hidden.to_browser(index), hidden.to_application(in_browser)), (in_browser, index));
        }
        assert_eq!(injected.map(|index| hidden.to_application(index)), [INVALID_INDEX; COUNT]);
        assert!(hidden.to_browser(visible.len() as u32) >= 5);
        assert_eq!(hidden.to_browser(INVALID_INDEX), INVALID_INDEX);
    }
}

#[test]
fn the_applications_indices_skip_the_hidden_ones() {
    check::<1>();
    check::<2>();
    check::<3>();
    check::<4>();
}
