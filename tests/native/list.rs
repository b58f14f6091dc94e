//! The words of `_wva_list`. The hooks write short lists by themselves, so the places of the bits are fixed here.

use wva_plan::uniforms::write_list;
use wva_state::ViewportSet;
use wva_variant::layout::{ClipDepth, ListHeader, Placing};

const NEUTRAL: ListHeader = ListHeader::NEUTRAL;

fn list(header: ListHeader, copies: ViewportSet) -> Vec<u32> {
    let mut words = Vec::new();
    write_list(header, copies, |word| words.push(word));
    words
}

#[test]
fn each_field_of_the_header_has_bits_of_its_own() {
    let headers = [
        NEUTRAL,
        ListHeader { copies: 255, ..NEUTRAL },
        ListHeader { pass: 255, ..NEUTRAL },
        ListHeader { placing: Placing::Points, ..NEUTRAL },
        ListHeader { remapped_depth: ClipDepth::ZeroToOne, ..NEUTRAL },
        ListHeader { cuts_edges: true, ..NEUTRAL },
        ListHeader { has_transforms: true, ..NEUTRAL },
    ];
    assert_eq!(headers.map(ListHeader::to_bits), [0, 0xFF, 0xFF << 8, 3 << 16, 2 << 18, 1 << 20, 1 << 21]);
}

#[test]
fn a_list_is_its_header_and_then_a_byte_for_each_copy() {
    let copies = [0, 3, 17, 64, 127].into_iter().fold(ViewportSet::default(), ViewportSet::with);
    assert_eq!(list(ListHeader { copies: 99, pass: 7, ..NEUTRAL }, copies), [0x0705, 0x4011_0300, 0x7F, 0]);
}

#[test]
fn a_list_of_any_length_fills_the_fewest_whole_vectors() {
    for count in 1..=128_usize {
        let copies = ViewportSet::below(128).without(ViewportSet::below(128 - count));
        let bytes: Vec<_> = list(NEUTRAL, copies).into_iter().flat_map(u32::to_le_bytes).collect();
        let mut expected: Vec<_> =
            [count, 0, 0, 0].into_iter().chain(128 - count..128).map(|byte| byte as u8).collect();
        expected.resize(expected.len().next_multiple_of(16), 0);
        assert_eq!(bytes, expected);
    }
}
