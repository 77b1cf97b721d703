//! Past a limit a command refuses in one short message, and up to it every engine works.
//!
//! The `growth` benchmark measures the time and memory that these take.

use crate::support::Folder;

fn nested(open: &str, middle: &str, close: &str, depth: usize) -> String {
    format!("{}{middle}{}", open.repeat(depth), close.repeat(depth))
}

fn tranquility(body: &str) -> String {
    format!("fun init() {{\n{body}\n}}\n")
}

fn nut(body: &str) -> String {
    format!("(def main () () {body})\n")
}

/// Programs that print 1, with this much nesting and chains this long.
fn shapes(depth: usize, chain: usize) -> Vec<(&'static str, String)> {
    // A line of the self-hosted compiler has room for these, since the driver sizes its memory.
    let sum = format!("1{}", " + 0".repeat(chain));
    let branches = "else if 0 {\n}\n".repeat(chain - 1);
    vec![
        ("parentheses.t", tranquility(&format!("iprint({})", nested("(", "1", ")", depth)))),
        ("blocks.t", tranquility(&nested("if 1 {\n", "iprint(1)\n", "}\n", depth))),
        ("terms.t", tranquility(&format!("iprint({sum})"))),
        ("branches.t", tranquility(&format!("if 0 {{\n}}\n{branches}else {{\niprint(1)\n}}"))),
        ("calls.nut", nut(&format!("(sys 1 {})", nested("(+ 0 ", "1", ")", depth)))),
        ("blocks.nut", nut(&nested("(do ", "(sys 1 1)", ")", depth))),
        ("parentheses.tu", format!(":print {}\n", nested("(", "1", ")", depth))),
        ("blocks.tu", nested(":if 1 [\n", ":print 1\n", ":]\n", depth)),
        ("terms.tu", format!(":print {sum}\n")),
    ]
}

/// The commands that read a source of this name.
fn readers(name: &str) -> Vec<&'static str> {
    let mut commands = vec!["tranqkit check", "tranqkit run", "tranqkit build -o out"];
    if !name.ends_with(".tu") {
        commands.extend(["tranqkit fmt", "tranqkit build --selfhost -o out"]);
    }
    if name.ends_with(".t") {
        commands.push("tranqc");
    }
    commands
}

#[test]
fn past_a_limit_every_command_refuses_in_one_short_message() {
    let mut programs = shapes(200_000, 500_000);
    programs.push(("dots.t", tranquility(&format!("iprint({}0)", ".".repeat(500_000)))));
    programs.push(("signs.tu", format!(":print {}1\n", "- ".repeat(500_000))));
    for (name, text) in programs {
        let folder = Folder::with(name, &text);
        for command in readers(name) {
            let said = folder.run(&format!("{command} {name}")).failure(1);
            let errors = said.lines().filter(|line| !line.contains("not formatted")).count();
            assert!(errors == 1 && said.len() < 300, "{command} {name}: {said:.600}");
        }
        assert_eq!(folder.names(), [name]);
        assert!(folder.read(name) == text);
    }
}

#[test]
fn up_to_the_limits_every_engine_and_both_compilers_work() {
    // What holds each shape takes a level or two itself.
    for (name, text) in shapes(998, 10_000) {
        let folder = Folder::with(name, &text);
        let (engines, product): (&[&str], _) = match name.rsplit('.').next().unwrap() {
            "t" => (&["seed", "vm", "jit", "auto"], Some("tape")),
            "nut" => (&["seed", "vm"], Some("obj")),
            _ => (&["vm", "jit", "auto"], None),
        };
        for engine in engines {
            let line = format!("tranqkit run --engine {engine} {name}");
            assert_eq!(folder.run(&line).success(), "1", "{line}");
        }
        if let Some(product) = product {
            let build = format!("tranqkit build --emit {product} -o - {name}");
            let ours = folder.run(&build).success();
            assert!(folder.run(&format!("{build} --selfhost")).success() == ours, "{name}");
        }
    }
}

#[test]
fn a_source_past_16_mb_is_refused_in_every_language() {
    let folder = Folder::with("big", "x\n".repeat(12_500_000));
    for language in ["tranquility", "nut", "tu", "tclang", "alpha"] {
        for command in ["check", "run", "fmt"] {
            let said = folder.run(&format!("tranqkit {command} --lang {language} big")).failure(2);
            assert!(said.contains("at most 16 MB") && said.lines().count() == 1, "{said}");
        }
    }
}

#[test]
fn a_flood_of_errors_is_the_first_hundred_and_a_count() {
    let lines = |line: fn(usize) -> String| (0..250).map(line).collect::<String>();
    for (name, text) in [
        ("a.t", tranquility(&lines(|n| format!("iprint(.x{n})\n")))),
        ("a.nut", nut(&format!("(do {})", lines(|n| format!("x{n}\n"))))),
        ("a.tu", lines(|n| format!(":print x{n}\n"))),
        ("a.tc", lines(|n| format!(" BRA X{n}\n"))),
    ] {
        let said = Folder::with(name, text).run(&format!("tranqkit check {name}")).failure(1);
        assert_eq!(said.matches("unresolved symbol").count(), 100, "{name}");
        assert!(said.lines().last().unwrap().contains("150 more"), "{name}: {said}");
    }
}

#[test]
fn the_snippet_of_a_very_long_line_is_cut() {
    let gap = " ".repeat(100_000);
    for (name, text) in [
        ("a.t", tranquility(&format!("iprint({gap}.x{gap})"))),
        ("a.nut", nut(&format!("{gap}x{gap}"))),
        ("a.tu", format!(":print 1 +{gap}x{gap}+ 1\n")),
        ("a.tc", format!(" BRA{gap}X{gap}# far\n")),
    ] {
        let run = Folder::with(name, text).run(&format!("tranqkit check --format human {name}"));
        let said = run.failure(1);
        assert!(said.contains("unresolved symbol") && said.len() < 2_000, "{name}: {said:.3000}");
    }
}
