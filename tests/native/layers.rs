use proptest::prelude::*;
use wva_plan::{Layering, Primitive, Request, Tiles};
use wva_state::{Destination, Selection, Viewport};
use wva_variant::{LayerRouting, Method, Routing, VariantKey};

use crate::plan::{at, plan_for, state_of, triangles};

const SIX: [f64; 6] = [0.0, 1.0, 2.0, 3.0, 4.0, 5.0];

fn on_six_layers(variant: VariantKey, max_size: u32) -> Request {
    let layering = Layering { tiles: Tiles::new([32; 2], 6, [max_size; 2]), destination: Destination::Viewports };
    Request { layering: Some(layering), ..triangles(variant) }
}

fn pages(request: Request, broadcast: Option<&[f64]>) -> Vec<u32> {
    let mut state = state_of(&[at([0.0, 0.0, 32.0, 32.0]); 6], broadcast);
    state.set_layers(Selection::Range { first: 0.0, count: 6.0 }, &SIX).unwrap();
    plan_for(&state, request).passes().iter().map(|pass| pass.raster.page).collect()
}

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn tiles_lie_apart_at_even_pixels_within_their_pages(
        size in [1..70_u32, 1..70_u32],
        count in 1..90_u32,
        max_size in [70..400_u32, 70..400_u32],
    ) {
        let tiles = Tiles::new(size, count, max_size);
        let page_size = tiles.page_size();
        prop_assert!(page_size[0] <= max_size[0] && page_size[1] <= max_size[1]);
        let listed: Vec<u32> = (0..tiles.page_count()).flat_map(|page| tiles.layers_on(page)).collect();
        prop_assert_eq!(listed, (0..count).collect::<Vec<_>>());
        for layer in 0..count {
            let origin = tiles.origin(layer).map(|pixels| pixels as u32);
            prop_assert!((0..2).all(|axis| origin[axis] % 2 == 0 && origin[axis] + size[axis] <= page_size[axis]));
            for other in tiles.layers_on(tiles.page_of(layer)).filter(|&other| other != layer) {
                let is_apart = |axis: usize| origin[axis].abs_diff(tiles.origin(other)[axis] as u32) >= size[axis] + 2;
                prop_assert!(is_apart(0) || is_apart(1));
            }
        }
    }
}

#[test]
fn a_cube_takes_three_tiles_by_two() {
    assert_eq!(Tiles::new([512; 2], 6, [16384; 2]).page_size(), [1540, 1026]);
}

#[test]
fn a_broadcast_takes_a_pass_for_each_page() {
    let variant = VariantKey::table(Method::Clip, Routing::Application, 16);
    assert_eq!(pages(on_six_layers(variant, 4096), Some(&SIX)), [0]);
    assert_eq!(pages(on_six_layers(variant, 70), Some(&SIX)), [0, 1]);
    assert_eq!(pages(on_six_layers(variant, 40), Some(&[1.0, 4.0])), [1, 4]);
}

#[test]
fn a_shader_that_writes_the_layer_takes_a_pass_for_each_layer_only_where_it_needs_a_real_scissor() {
    let writing = |variant| VariantKey { layers: LayerRouting::Shader, ..variant };
    let table = on_six_layers(writing(VariantKey::table(Method::Discard, Routing::Application, 16)), 4096);
    assert_eq!(pages(table, None), [0]);
    assert_eq!(pages(Request { primitive: Primitive::Points { max_size: 64.0 }, ..table }, None), [0]);
    assert_eq!(pages(Request { primitive: Primitive::Lines { width: 3.0 }, ..table }, None), [0; 6]);
    assert_eq!(pages(on_six_layers(writing(VariantKey::replay(Routing::Application)), 70), None), [0, 0, 0, 1, 1, 1]);
}

#[test]
fn a_replayed_viewport_has_a_scissor_only_if_it_leaves_its_layer() {
    let viewports: [Viewport; 2] = [[0.0, 0.0, 32.0, 32.0], [8.0, 0.0, 32.0, 32.0]].map(at);
    let mut state = state_of(&viewports, Some(&SIX[..2]));
    state.set_layers(Selection::Range { first: 0.0, count: 2.0 }, &[4.0, 1.0]).unwrap();
    let plan = plan_for(&state, on_six_layers(VariantKey::replay(Routing::Application), 4096));
    let rasters: Vec<_> = plan.passes().iter().map(|pass| (pass.raster.viewport, pass.raster.scissor)).collect();
    assert_eq!(rasters, [([34, 34, 32, 32], None), ([42, 0, 32, 32], Some([34, 0, 32, 32]))]);
    assert_eq!(plan.layers(), [4, 1]);
}
