//! Joins the modules of `browser/src` into one script, so that building needs no JavaScript tool.
//!
//! That asks two things of the modules: a name at the top level is used by one module alone, and
//! nothing is imported under another name.

macro_rules! modules {
    ($($name:literal),* $(,)?) => {
        [$(include_str!(concat!("../browser/src/", $name, ".js"))),*]
    };
}

/// Each comes after those that it imports.
const MODULES: &[&str] = &modules![
    "fault",
    "sorted",
    "program",
    "layout",
    "wasm",
    "operands",
    "arithmetic",
    "translate",
    "text",
    "memory",
    "machine",
    "heap",
    "random",
    "timers",
    "page",
    "builtins",
    "run",
    "cursor",
    "stage",
    "output",
    "question",
    "problems",
    "main",
];

pub(crate) fn script() -> String {
    let mut script = String::new();
    let mut in_import = false;
    for line in MODULES.iter().flat_map(|module| module.lines()) {
        if in_import || line.starts_with("import ") {
            in_import = !line.ends_with(';');
        } else {
            script.extend([line.strip_prefix("export ").unwrap_or(line), "\n"]);
        }
    }
    script
}

#[cfg(test)]
mod tests {
    #[test]
    fn nothing_in_the_script_can_end_its_element() {
        let script = super::script().to_lowercase();
        assert!(!script.contains("</script") && !script.contains("<!--"));
    }
}
