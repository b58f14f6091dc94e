//! What must hold when any text is translated. The fuzz target checks these rules, and so do the tests.

use wva_translate::{Limits, Method, Options, Sources, Stage, Trees, needs_translation, translate, translate_alone};

/// The least that WebGL2 allows.
pub const LIMITS: Limits = Limits {
    viewports: 16,
    vertex_attribs: 16,
    vertex_uniform_components: 1024,
    vertex_output_components: 64,
    vertex_texture_image_units: 16,
    varying_components: 60,
    fragment_input_components: 60,
    fragment_uniform_components: 896,
    texture_image_units: 16,
    combined_texture_image_units: 32,
    draw_buffers: 4,
    samples: 4,
    transform_feedback_separate_attribs: 4,
    transform_feedback_interleaved_components: 64,
    program_texel_offsets: [-8, 7],
};

fn check_outcome(outcome: Result<&str, &String>) {
    let text = match outcome {
        Ok(text) => text,
        Err(log) => return assert!(log.starts_with("ERROR: 0:") && log.lines().count() == 1, "a log of another form"),
    };
    assert!(text.starts_with("#version 300 es\n") && text.contains("\nvoid main() {\n"), "no whole shader");
    assert!(!text.contains("/*") && !text.contains("//"), "operators have joined into a comment");
    let code = || text.lines().filter(|line| !line.starts_with('#')).flat_map(str::chars);
    for (open, close) in [('(', ')'), ('[', ']'), ('{', '}')] {
        let count = |wanted| code().filter(|&letter| letter == wanted).count();
        assert_eq!(count(open), count(close), "{open} is not balanced");
    }
}

/// Form feeds separate the geometry, the vertex and the fragment stage, and the names to capture. The later ones may be
/// left out. Vertical tabs separate a stage's shader objects, and the names.
pub fn check(text: &str) {
    let mut parts = text.split('\x0C');
    let mut next_stage =
        |()| parts.next().unwrap_or("#version 450\nvoid main() {}").split_terminator('\x0B').collect::<Vec<_>>();
    let [geometry, vertex, fragment] = &[(); 3].map(&mut next_stage);
    let (mut compiles, trees) = (true, &mut Trees::default());
    for (objects, stage) in [(geometry, Stage::Geometry), (vertex, Stage::Vertex), (fragment, Stage::Fragment)] {
        for source in objects {
            let alone = translate_alone(trees, source, stage, LIMITS);
            check_outcome(alone.as_deref());
            assert!(
                alone.is_err() || needs_translation(source) || source.contains("300"),
                "a version that is not ours"
            );
            // One of several objects may use a size or a layout that only an earlier one gives.
            compiles &= alone.is_ok() || objects.len() > 1;
        }
    }
    let captured: Vec<String> = parts
        .next()
        .unwrap_or_default()
        .split_terminator('\x0B')
        .map(|name| name.escape_default().to_string())
        .collect();
    let (sources, options) =
        (Sources { vertex, geometry, fragment }, Options { captured: &captured, ..Options::new(LIMITS) });
    let linked = match translate(trees, sources, options) {
        Ok(linked) => linked,
        Err(log) => return check_outcome(Err(&log)),
    };
    assert!(compiles, "it links, but does not compile");
    [&linked.vertex, &linked.fragment].into_iter().for_each(|text| check_outcome(Ok(text)));
    let Some(stage) = linked.geometry else { return };
    match stage.method {
        Method::Fetch { primitives } => assert!(primitives <= stage.max_vertices * stage.invocations),
        Method::Copy { copies } => {
            let locations = vec![Some(0); linked.attributes.len()];
            let again =
                translate(trees, sources, Options { locations: Some(&locations), ..options }).expect("it cannot fetch");
            let Some(Method::Fetch { primitives }) = again.geometry.map(|stage| stage.method) else {
                panic!("it copies when it must fetch")
            };
            assert!(copies > 0 && primitives > 0, "it copies nothing");
        }
    }
}
