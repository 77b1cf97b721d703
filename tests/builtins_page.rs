//! `docs/builtins.md` is made from the table of built-ins. `UPDATE_EXPECT=1` renews it.

use tranqkit_tvm::Builtin;

fn table(builtins: &[Builtin], is_page: bool) -> String {
    let rows = builtins.iter().filter(|builtin| builtin.is_page() == is_page).map(|builtin| {
        format!(
            "| `{}` | {} | {} |\n",
            builtin.signature(),
            builtin.description(),
            builtin.number()
        )
    });
    format!(
        "| Call | What it does | On a tape |\n| --- | --- | --- |\n{}",
        rows.collect::<String>()
    )
}

#[test]
fn the_page_matches_the_table() {
    let page = format!(
        "# Tranquility's built-in functions\n\n\
         An argument in brackets may be left out. A built-in that gives no result returns 0.\n\n\
         ## Console, memory and timers\n\n{}\n## Pages\n\n{}\n\
         ## The extension\n\n\
         Tranqkit's tvm adds these for [tu](tu.md). Tranquility has no names for them, and neither \
         the course's VM nor a page runs them. A real is a double, held in a word by its bits. A \
         text is its length and then its code points. The last parameter is pushed first.\n\n{}",
        table(Builtin::ALL, false),
        table(Builtin::ALL, true),
        table(Builtin::EXTENSION, false)
    );
    expect_test::expect_file!["../docs/builtins.md"].assert_eq(&page);
}
