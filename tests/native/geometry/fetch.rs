//! Primitives, restarts, the atlas and batches.

use proptest::prelude::*;
use wva_fetch::{Array, Atlas, IndexRange, MAX_INSTANCES, Mode, batches};

fn primitives(mode: Mode, count: u32, keeps_adjacent: bool) -> Vec<u32> {
    IndexRange { mode, count, offset: 0, index_size: 0, keeps_adjacent }.assemble(&[]).1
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
    assert_eq!(shorts.needed_bytes(2, 0, 9), 4 + 3 * 6);
    assert_eq!(Array { stride: 20, ..shorts }.needed_bytes(2, 0, 9), 4 + 2 * 20 + 6);
    assert_eq!(Array { divisor: 4, ..shorts }.needed_bytes(99, 1, 9), 4 + 4 * 6);
    assert_eq!(Array { size: 4, component_type: 0x8D9F, ..shorts }.needed_bytes(2, 0, 0), 4 + 3 * 4);
}

#[test]
fn an_atlas_grows_for_what_is_in_use_and_shrinks_again() {
    let mut atlas = Atlas::new(64);
    assert!(!atlas.has_room(0) && !atlas.reset(64 * 64 + 1));
    assert!(atlas.reset(1000));
    assert_eq!([atlas.take(600), atlas.take(400)], [0, 600]);
    assert!(!atlas.has_room(1000) && atlas.reset(1000) && atlas.has_room(2000));
    let rows = atlas.rows;
    assert_eq!(atlas.take(2000), 0);
    atlas.abandon(2000);
    assert!(atlas.reset(1) && atlas.rows < rows);
    assert!(atlas.reset(64 * 64) && atlas.has_room(64 * 64) && atlas.rows == 64);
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
        let all = [7].iter().chain(&indices).chain(&[7]);
        let bytes: Vec<u8> = all.flat_map(|index| index.to_le_bytes().into_iter().take(index_size as usize)).collect();
        let selection = IndexRange { mode, count: indices.len() as u32, offset: index_size, index_size, keeps_adjacent: true };
        let (list, corners) = selection.assemble(&bytes);
        let alone = |run: &Vec<u32>| primitives(mode, run.len() as u32, true).iter().map(|&at| run[at as usize]).collect::<Vec<_>>();
        prop_assert_eq!(&corners, &runs.iter().flat_map(alone).collect::<Vec<_>>());
        prop_assert_eq!(list.highest_vertex, corners.iter().copied().max().unwrap_or(0));
        prop_assert!(list.length as usize == corners.len() && u64::from(list.length) <= selection.max_corners());
    }

    #[test]
    fn rectangles_hold_each_word_once_and_in_order(start in 0..100u32, length in 0..100u32) {
        let mut words = Vec::new();
        let rectangles: Vec<_> = Atlas::new(16).rectangles(start..start + length).collect();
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
            prop_assert!(batch.instances <= MAX_INSTANCES && u64::from(count) * u64::from(vertices_each) <= 1 << 24);
            drawn += count;
        }
        prop_assert_eq!(drawn, primitives * instances);
        prop_assert!(batches(primitives, vertices_each, instances).next().is_some());
    }
}
