//! The listing, and what the loader says of a damaged object file.

use expect_test::expect;
use tranqkit_host::MemoryHost;
use tranqkit_nut::{Object, Options, analyze, compile, evaluator};

const PROGRAM: &str = r#"(let g)
(def main () (s) (do (set s "a") (setv g (vec s 0) (half 6 (sys 3)))))
(def half (a b) (/ (+ a b) 2))"#;

fn file() -> String {
    compile(&analyze(PROGRAM).unwrap()).to_string()
}

#[test]
fn the_listing_numbers_variables_as_written_and_calls_by_symbol() {
    expect![[r#"
        main
        (fun.0.1 (do (put.1 str.2 )(sty.1 (ldx.1 lit.0 )(call.21 lit.6 (sys.3 )))))
        half
        (fun.2.2 (/ (+ get.1 get.2 )lit.2 ))
    "#]]
    .assert_eq(&Object::load(&file()).unwrap().listing());
}

#[test]
fn each_kind_of_damage_is_named() {
    let object = |cells: &[&str], fun: &str| {
        let rows = cells.iter().chain([&fun]).zip(1..).map(|(row, n)| format!("{} {row}\n", 2 * n));
        let main = 2 * cells.len() + 2;
        format!("{main} {main}\n{}0\n1\n18 main 3 {main} 0 0\n", rows.collect::<String>())
    };
    let list = |head: &str| object(&["1 16 0 0", head, "0 0 4 0"], "1 19 0 6");
    let mut deep = vec!["1 16 0 0".to_owned()];
    for level in 0..200_000 {
        deep.extend([format!("1 3 0 {}", 4 * level + 2), format!("0 0 {} 0", 4 * level + 4)]);
    }
    let deep: Vec<&str> = deep.iter().map(String::as_str).collect();
    let damaged = [
        " \n".to_owned(),
        "2 4000000000\n".to_owned(),
        file() + "more",
        list("1 99 0 2"),
        list("1 6 0 2"),
        list("1 3 0 4"),
        list("1 3 0 7"),
        list("1 15 1 2"),
        list("1 26 1 2"),
        list("1 13 2 2"),
        list("1 20 4 2"),
        list("1 19 0 2"),
        object(&["1 16 0 0", "1 3 0 2", "0 0 4 2"], "1 19 0 6"),
        object(&["1 6 0 0"], "1 19 0 2"),
        object(&["1 16 0 0"], "1 19 1 2"),
        object(&["1 16 0 0"], "1 19 0 2").replacen("4 4", "2 4", 1),
        object(&deep, &format!("1 19 0 {}", 2 * deep.len())),
    ];
    let said = damaged.map(|text| format!("{}\n", Object::load(&text).unwrap_err()));
    expect![[r#"
        the file is empty
        the file ends where the address of the next cell should be
        line 33 has `more` where the end of the file should be
        line 3 has `99` where an opcode should be
        cell 4 has the wrong number of operands, 1
        cell 4 points to cell 4, which does not come before it
        cell 7 is pointed to, but does not exist
        cell 4 names variable 1, which its function lacks
        cell 4 names address 1, which is not in the data
        cell 4 calls cell 2, which is no function
        cell 4 has the unknown system call 4
        cell 4 cannot start an expression's list
        cell 2 is pointed to twice
        cell 2 has `+` as an operand
        cell 4 is not the `fun` that the table of functions describes
        cell 2 should be main, but is no function without formals
        cell 795964 is nested more than 1000 levels deep
    "#]]
    .assert_eq(&said.concat());
}

#[test]
fn whatever_loads_after_any_one_change_runs_safely() {
    let (file, mut loaded) = (file(), 0);
    let words: Vec<&str> = file.split_whitespace().collect();
    for at in 0..words.len() {
        for number in (-1..=40).chain([255, 257, i32::MAX, i32::MIN]) {
            let (number, mut words) = (number.to_string(), words.clone());
            words[at] = &number;
            let Ok(object) = Object::load(&words.join(" ")) else { continue };
            assert_eq!(Object::load(&object.to_string()).unwrap().listing(), object.listing());
            let options = Options { memory: Some(1000), max_steps: Some(1000) };
            let _ = evaluator::run(&object, &options, &mut MemoryHost::new(""));
            loaded += 1;
        }
    }
    assert!(loaded > 100, "{loaded}");
}
