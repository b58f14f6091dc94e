use std::fs;
use std::path::Path;

/// Each module, and those that it may use.
const LAYERS: [(&str, &[&str]); 8] = [
    ("camera", &[]),
    ("error", &[]),
    ("form", &[]),
    ("reflection", &[]),
    ("state", &["error"]),
    ("glsl", &["form"]),
    ("plan", &["form", "state"]),
    ("web", &["camera", "error", "form", "glsl", "plan", "reflection", "state"]),
];

fn all_text(path: &Path) -> String {
    match fs::read_dir(path) {
        Ok(entries) => entries.map(|entry| all_text(&entry.unwrap().path())).collect(),
        Err(_) => fs::read_to_string(path).unwrap(),
    }
}

#[test]
fn the_folders_of_web_import_one_way() {
    for (folder, others) in [("context", &["draw", "programs"][..]), ("programs", &["draw"])] {
        let text = all_text(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src/web").join(folder));
        for other in others {
            assert!(!text.contains(&format!("web::{other}")), "{folder} must not use {other}");
        }
    }
}

#[test]
fn dependencies_run_one_way() {
    for entry in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("src")).unwrap() {
        let path = entry.unwrap().path();
        let module = path.file_stem().unwrap().to_str().unwrap();
        if module == "lib" {
            continue;
        }
        let (_, allowed) = LAYERS.iter().find(|(name, _)| *name == module).expect("each module needs a layer");
        for rest in all_text(&path).split("crate::").skip(1) {
            let used = rest.split(|letter: char| !letter.is_alphanumeric()).next().unwrap();
            assert!(used == module || allowed.contains(&used), "{module} must not use '{used}'");
        }
    }
}
