//! A file as people really save it gives the same result as a clean one.

use tranqkit_source::Encoding;

use crate::support::Folder;

/// A file, the command that reads it, and what that prints when its input is `21`.
struct Sample {
    extension: &'static str,
    command: &'static str,
    text: &'static str,
    output: &'static str,
}

const SOURCES: [Sample; 5] = [
    Sample {
        extension: "t",
        command: "tranqkit run",
        text: "# Größe\nfun init() {\n    sprint(\"é\")\n    iprint(iread(\"\") * 2 - 1)\n}\n",
        output: "é41",
    },
    Sample {
        extension: "nut",
        command: "tranqkit run",
        text: "; Größe\n(def main () ()\n    (do (prstr \"é\")\n    (print (- (sys 3) 9))))\n",
        output: "é41",
    },
    Sample {
        extension: "tu",
        command: "tranqkit run",
        text: "Größe\n:V int n\n:read n\n:if n > 0 [\n    :print \"é\", n * 2 - 1\n:]\n",
        output: "é41",
    },
    Sample {
        extension: "tc",
        command: "tranqkit run",
        text: "# Größe\nMAIN    OTS é\n    INI\n    LDI -20\n    SUB\n    OTI\n",
        output: "é\n-41",
    },
    Sample {
        extension: "alpha",
        command: "tranqkit run",
        text: "\"é\"\n    42 -1 add\n",
        output: "41\n\"é\"\n",
    },
];

const EVENTS: Sample = Sample {
    extension: "events",
    command: "tranqkit run button.t --page out.html --events",
    text: "# Größe\nclick Café au-lait\n    wait 10\nclick Café au-lait\n",
    output: "11",
};

const BUTTON: &str =
    "fun pressed() {\n    iprint(1)\n}\nfun init() {\n    button(\"Café au-lait\", pressed)\n}\n";

fn samples() -> impl Iterator<Item = &'static Sample> {
    SOURCES.iter().chain([&EVENTS])
}

impl Sample {
    fn name(&self) -> String {
        format!("a.{}", self.extension)
    }

    fn run(&self, name: &str, bytes: &[u8], input: &[u8]) -> crate::support::Run {
        let folder = Folder::with(name, bytes);
        folder.write("button.t", BUTTON);
        folder.run_words(&self.command.split(' ').chain([name]).collect::<Vec<_>>(), input)
    }
}

/// The ways to save `text`, each with its name.
fn savings(text: &str) -> Vec<(String, Vec<u8>)> {
    use Encoding::*;
    let layouts = [
        ("clean", text.to_owned()),
        ("no last newline", text.trim_end().to_owned()),
        ("tabs", text.replace("    ", "\t")),
        ("trailing spaces", text.replace('\n', " \t\n")),
    ];
    let crlf = text.replace('\n', "\r\n");
    let encoded = [Utf8, Utf8Bom, Utf16Le, Utf16Be, Windows1252]
        .map(|encoding| (format!("CRLF in {encoding:?}"), encoding.encode(&crlf)));
    layouts.into_iter().map(|(how, text)| (how.to_owned(), text.into())).chain(encoded).collect()
}

#[test]
fn any_encoding_and_any_white_space_give_the_same_result() {
    for sample in samples() {
        for (how, bytes) in savings(sample.text) {
            let run = sample.run(&sample.name(), &bytes, b"21\n");
            assert_eq!(run.stdout, sample.output, "{}, {how}: {run:#?}", sample.name());
            run.success();
        }
    }
}

#[test]
fn any_name_gives_the_same_result() {
    for sample in samples() {
        let upper = sample.name().to_uppercase();
        for name in [upper, format!("Zoë's work/week 1.{}", sample.extension)] {
            let run = sample.run(&name, sample.text.as_bytes(), b"21\n");
            assert_eq!(run.success(), sample.output, "{name}");
        }
    }
}

#[test]
fn piped_input_may_have_a_byte_order_mark_and_crlf() {
    for sample in &SOURCES {
        let run = sample.run(&sample.name(), sample.text.as_bytes(), "\u{feff}21\r\n".as_bytes());
        assert_eq!(run.success(), sample.output, "{}", sample.name());
    }
}

#[test]
fn pasted_characters_work_or_are_named() {
    let pastes = [
        ("    ", "\u{a0}\u{a0}", "no-break space"),
        ("    ", "    \u{200b}", "zero-width space"),
        ("\"é\"", "“é”", "curly double quote"),
        ("-", "–", "long dash"),
    ];
    for sample in samples() {
        for (plain, pasted, name) in pastes.iter().filter(|paste| sample.text.contains(paste.0)) {
            let text = sample.text.replace(plain, pasted);
            let run = sample.run(&sample.name(), text.as_bytes(), b"21\n");
            let works = run.code == Some(0) && run.stdout == sample.output;
            assert!(works || run.stderr.contains(name), "{name} in {}: {run:#?}", sample.name());
        }
    }
}

#[test]
fn a_folder_or_a_binary_or_empty_file_is_called_that() {
    for sample in samples() {
        let name = sample.name();
        let photo = sample.run(&name, b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\x01", b"");
        assert!(photo.failure(2).contains("binary file"), "{name}");
        let empty = sample.run(&name, b"", b"");
        assert!(empty.stderr.contains("empty"), "{name}: {empty:#?}");
        let folder = Folder::with(&format!("{name}/inside"), "");
        folder.write("button.t", BUTTON);
        let run = folder.run(&format!("{} {name}", sample.command));
        assert!(run.failure(2).contains("it is a folder"), "{name}");
    }
}
