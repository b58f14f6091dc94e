use proptest::prelude::*;
use wva_state::ViewportSet;

#[test]
fn an_empty_set_pops_0_and_stays_empty() {
    let mut set = ViewportSet::default().with(127);
    assert_eq!([set.pop_lowest(), set.pop_lowest()], [127, 0]);
    assert!(set.is_empty());
}

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn a_set_behaves_as_the_sorted_list_of_its_indices(
        bits in prop_oneof![8 => any::<u128>(), 1 => Just(0), 1 => Just(u128::MAX)],
        count in prop_oneof![9 => 0..130_usize, 1 => Just(usize::MAX)],
    ) {
        let indices = |bits: u128| (0..128).filter(move |index| bits >> index & 1 == 1);
        let set = ViewportSet::from_bits(bits);
        prop_assert_eq!(indices(bits).fold(ViewportSet::default(), ViewportSet::with).to_bits(), bits);
        prop_assert!(set.iter().eq(indices(bits)));
        prop_assert!(indices(set.take(count).to_bits()).eq(indices(bits).take(count)));
        prop_assert!(indices(set.filter(|index| index % 3 == 1).to_bits()).eq(indices(bits).filter(|index| index % 3 == 1)));
        let mut rest = set;
        prop_assert_eq!(rest.pop_lowest(), indices(bits).next().unwrap_or(0));
        prop_assert!(indices(rest.to_bits()).eq(indices(bits).skip(1)));
    }
}
