//! What must hold when any text is translated. The fuzz target checks these rules, and so do the tests.

use wva_translate::{Limits, Method, Options, Sources, Stage, Trees, needs_translation, translate, translate_alone};

const LIMITS: Limits = Limits { viewports: 16 };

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

/// Form feeds separate the geometry, the vertex and the fragment shader. The last two may be left out.
pub fn check(text: &str) {
    let mut parts = text.split('\x0C');
    let [geometry, vertex, fragment] = [(); 3].map(|()| parts.next().unwrap_or("#version 450\nvoid main() {}"));
    let (mut compiles, trees) = (true, &mut Trees::default());
    for (source, stage) in [(geometry, Stage::Geometry), (vertex, Stage::Vertex), (fragment, Stage::Fragment)] {
        let alone = translate_alone(trees, source, stage, LIMITS);
        check_outcome(alone.as_deref());
        assert!(alone.is_err() || needs_translation(source) || source.contains("300"), "a version that is not ours");
        compiles &= alone.is_ok() || source.is_empty();
    }
    let sources = Sources { vertex, geometry: Some(geometry).filter(|source| !source.is_empty()), fragment };
    let options = Options { limits: LIMITS, captured: &[], locations: None };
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
            let locations = vec![Some(0); stage.attributes.len()];
            let again =
                translate(trees, sources, Options { locations: Some(&locations), ..options }).expect("it cannot fetch");
            let Some(Method::Fetch { primitives }) = again.geometry.map(|stage| stage.method) else {
                panic!("it copies when it must fetch")
            };
            assert!(copies > 0 && primitives > 0, "it copies nothing");
        }
    }
}
