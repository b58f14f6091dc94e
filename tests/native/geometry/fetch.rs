//! Primitives, restarts, formats and batches.

use proptest::prelude::*;
use wva_fetch::{
    Array, CornerList, IndexRange, MAX_INSTANCES, Mode, Order, PixelPack, TextureLayout, batches, pixel_bytes,
};

fn primitives(mode: Mode, count: u32, keeps_adjacent: bool) -> Vec<u32> {
    let order = if keeps_adjacent { Order::GeometryInput } else { Order::LastProvokes };
    IndexRange { mode, count, offset: 0, index_size: 0, order }.assemble(&[])
}

#[test]
fn each_mode_gives_the_specification_s_primitives() {
    let cases: [(Mode, u32, &[u32]); 12] = [
        (Mode::Points, 2, &[0, 1]),
        (Mode::Lines, 5, &[0, 1, 2, 3]),
        (Mode::LineStrip, 3, &[0, 1, 1, 2]),
        (Mode::LineLoop, 1, &[]),
        (Mode::LineLoop, 2, &[0, 1, 1, 0]),
        (Mode::LineLoop, 3, &[0, 1, 1, 2, 2, 0]),
        (Mode::Triangles, 8, &[0, 1, 2, 3, 4, 5]),
        (Mode::TriangleStrip, 5, &[0, 1, 2, 2, 1, 3, 2, 3, 4]),
        (Mode::TriangleFan, 5, &[0, 1, 2, 0, 2, 3, 0, 3, 4]),
        (Mode::LinesAdjacency, 11, &[0, 1, 2, 3, 4, 5, 6, 7]),
        (Mode::LineStripAdjacency, 5, &[0, 1, 2, 3, 1, 2, 3, 4]),
        (Mode::TrianglesAdjacency, 11, &[0, 1, 2, 3, 4, 5]),
    ];
    for (mode, count, expected) in cases {
        assert_eq!(primitives(mode, count, true), expected, "{mode:?} of {count}");
    }
    assert_eq!(primitives(Mode::LineStripAdjacency, 5, false), [1, 2, 2, 3]);
    assert_eq!(primitives(Mode::TriangleStripAdjacency, 8, false), [0, 2, 4, 4, 2, 6]);
}

/// The specification's table counts from 1, and lists the main vertices before the adjacent ones.
#[test]
fn a_strip_with_adjacency_follows_the_specification_s_table() {
    for count in 0..20u32 {
        let triangles = count.saturating_sub(4) / 2;
        let row = |i: u32| match (i, i + 1 == triangles, i % 2 == 1) {
            (0, true, _) => [1, 3, 5, 2, 6, 4],
            (0, false, _) => [1, 3, 5, 2, 7, 4],
            (_, false, true) => [2 * i + 3, 2 * i + 1, 2 * i + 5, 2 * i - 1, 2 * i + 4, 2 * i + 7],
            (_, false, false) => [2 * i + 1, 2 * i + 3, 2 * i + 5, 2 * i - 1, 2 * i + 7, 2 * i + 4],
            (_, true, true) => [2 * i + 3, 2 * i + 1, 2 * i + 5, 2 * i - 1, 2 * i + 4, 2 * i + 6],
            (_, true, false) => [2 * i + 1, 2 * i + 3, 2 * i + 5, 2 * i - 1, 2 * i + 6, 2 * i + 4],
        };
        let expected: Vec<u32> = (0..triangles).flat_map(|i| [0, 3, 1, 4, 2, 5].map(|at| row(i)[at] - 1)).collect();
        assert_eq!(primitives(Mode::TriangleStripAdjacency, count, true), expected, "{count} vertices");
    }
}

#[test]
fn an_array_needs_its_last_element_but_no_stride_after_it() {
    let shorts = Array { size: 3, component_type: 0x1402, offset: 4, ..Array::default() };
    assert_eq!(shorts.bytes_read(0..=2, 0, 10), 4..4 + 3 * 6);
    assert_eq!(Array { stride: 20, ..shorts }.bytes_read(1..=2, 0, 10), 4 + 20..4 + 2 * 20 + 6);
    assert_eq!(Array { divisor: 4, ..shorts }.bytes_read(50..=99, 1, 10), 4 + 6..4 + 4 * 6);
    assert_eq!(Array { size: 4, component_type: 0x8D9F, ..shorts }.bytes_read(0..=2, 0, 1), 4..4 + 3 * 4);
}

#[test]
fn a_draw_without_indices_is_summed_up_and_shared_as_if_it_were_assembled() {
    for (mode, count) in Mode::ALL.into_iter().flat_map(|mode| (0..20).map(move |count| (mode, count))) {
        let range = IndexRange { mode, count, offset: 0, index_size: 0, order: Order::GeometryInput };
        let corners = range.assemble(&[]);
        assert!(range.shared().assemble(&[]).starts_with(&corners), "{mode:?} of {count}");
        assert_eq!(range.without_indices().length as usize, corners.len());
        assert!(corners.is_empty() || range.without_indices() == CornerList::of(&corners), "{mode:?} of {count}");
    }
}

#[test]
fn packed_rows_are_aligned_and_end_with_the_buffer() {
    let (rgb, rgba, unsigned_byte, float, short_5_6_5) = (0x1907, 0x1908, 0x1401, 0x1406, 0x8363);
    let sizes = [(rgb, unsigned_byte), (rgba, float), (rgb, short_5_6_5), (0, float)];
    assert_eq!(sizes.map(|(format, kind)| pixel_bytes(format, kind)), [Some(3), Some(16), Some(2), None]);
    let tight = PixelPack { alignment: 4, row_length: 0, skip_rows: 0, skip_pixels: 0 };
    assert!(tight.rows(2, [3, 2], 3, 99).eq([2..11, 14..23]));
    let spread = PixelPack { alignment: 8, row_length: 6, skip_rows: 1, skip_pixels: 2 };
    assert!(spread.rows(0, [1, u32::MAX], 3, 57).eq([30..33, 54..57]));
    let huge = PixelPack { alignment: 8, row_length: u32::MAX, skip_rows: u32::MAX, skip_pixels: u32::MAX };
    assert_eq!(huge.rows(u32::MAX, [u32::MAX; 2], 16, u32::MAX).count(), 0);
}

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn a_restart_begins_another_draw(
        mode in prop::sample::select(&Mode::ALL[..]),
        index_size in prop::sample::select(&[1u32, 2, 4][..]),
        runs in prop::collection::vec(prop::collection::vec(0..255u32, 0..12), 1..5),
    ) {
        let indices = runs.join(&u32::MAX);
        let bytes: Vec<u8> = indices.iter().flat_map(|index| index.to_le_bytes().into_iter().take(index_size as usize)).collect();
        let selection = IndexRange { mode, count: indices.len() as u32, offset: index_size, index_size, order: Order::GeometryInput };
        prop_assert_eq!(selection.bytes(), index_size..index_size + bytes.len() as u32);
        let corners = selection.assemble(&bytes);
        let list = CornerList::of(&corners);
        let alone = |run: &Vec<u32>| primitives(mode, run.len() as u32, true).iter().map(|&at| run[at as usize]).collect::<Vec<_>>();
        prop_assert_eq!(&corners, &runs.iter().flat_map(alone).collect::<Vec<_>>());
        prop_assert_eq!(list.highest_vertex, corners.iter().copied().max().unwrap_or(0));
        prop_assert!(list.length as usize == corners.len() && u64::from(list.length) <= selection.max_corners());
    }

    #[test]
    fn rectangles_hold_each_word_once_and_in_order(start in 0..100u32, length in 0..100u32) {
        let mut words = Vec::new();
        let rectangles: Vec<_> = TextureLayout::new(16).rectangles(start..start + length).collect();
        for part in &rectangles {
            prop_assert!(part.skipped as usize == words.len() && part.x + part.width <= 16);
            words.extend((part.y..part.y + part.height).flat_map(|y| (part.x..part.x + part.width).map(move |x| 16 * y + x)));
        }
        prop_assert!(rectangles.len() <= 3 && words.into_iter().eq(start..start + length));
    }

    #[test]
    fn batches_keep_the_order_of_instances_and_primitives(
        (primitives, instances) in prop_oneof![(0..4u32, 0..200_000u32), (0..200_000u32, 0..4u32)],
        vertices_each in prop_oneof![1..10u32, 1..25_000u32],
    ) {
        let mut drawn = 0;
        for batch in batches(primitives, vertices_each, instances) {
            let count = batch.primitives * batch.instances;
            prop_assert!(count == 0 || batch.first_instance * primitives + batch.first_primitive == drawn);
            prop_assert!(batch.instances <= 1 || batch.primitives == primitives);
            prop_assert!(batch.instances <= MAX_INSTANCES && u64::from(count) * u64::from(vertices_each) <= 1 << 22);
            drawn += count;
        }
        prop_assert_eq!(drawn, primitives * instances);
        prop_assert!(batches(primitives, vertices_each, instances).next().is_some());
    }
}
