//! `docs/builtins.md` is made from the table of built-ins. `UPDATE_EXPECT=1` renews it.

use tranqkit_tvm::Builtin;

fn table(is_page: bool) -> String {
    let rows = Builtin::ALL.iter().filter(|builtin| builtin.is_page() == is_page).map(|builtin| {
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
         ## Console, memory and timers\n\n{}\n## Pages\n\n{}",
        table(false),
        table(true)
    );
    expect_test::expect_file!["../docs/builtins.md"].assert_eq(&page);
}
