//! The bootstrap: a compiler's source becomes a compiler, which must reproduce itself.
//!
//! `docs/bootstrap.md` says what each step proves.

mod programs;

use crate::report::{Check, Section};
use crate::{Compiler, Difference, LineError, Sample, Toolchain};

/// What to verify.
#[derive(Clone, Copy, Debug, Default)]
pub struct Plan<'a> {
    /// Someone's own compiler, in place of the built-in one.
    pub compiler: Option<Sample<'a>>,
    /// Whether that compiler, like the built-in one, must print the Rust compiler's bytes.
    pub exact: bool,
    /// A compiled compiler that is said to come from the compiler's source.
    pub shipped: Option<Sample<'a>>,
    /// Programs to try besides the corpus.
    pub programs: &'a [Sample<'a>],
}

/// A compiler's output, as printed and as loaded.
pub(crate) struct Product<T: Toolchain> {
    pub text: String,
    pub code: T::Code,
}

/// What the reports call the trusted compiler's side of a difference.
pub(crate) const RUST: &str = "Rust compiler";

/// Goes through the steps for one language, telling `progress` of each as it starts.
pub fn verify<T: Toolchain>(plan: &Plan<'_>, progress: &dyn Fn(&str)) -> Section {
    let source = plan.compiler.unwrap_or(T::COMPILER);
    let title = format!("{}: {}, {} lines", T::LANGUAGE, source.name, source.text.lines().count());
    let mut section = Section::new(T::LANGUAGE.to_lowercase(), title);
    let progress = |step: &str| progress(&format!("{}: {step}", T::LANGUAGE));
    run_steps::<T>(plan, source, &mut section.checks, &progress);
    section
}

/// Stops at a failure that leaves the later steps nothing to work with.
fn run_steps<T: Toolchain>(
    plan: &Plan<'_>,
    source: Sample<'_>,
    checks: &mut Vec<Check>,
    progress: &dyn Fn(&str),
) {
    let (name, product, machine) = (source.name, T::PRODUCT, T::MACHINE);
    let exact = plan.exact || plan.compiler.is_none();

    progress("stage 1");
    let check = Check::new(
        "stage-1",
        format!(
            "Stage 1: the seed interpreter runs {name} on its own source and gets its {product}."
        ),
    );
    let started = analyze::<T>(source).and_then(|program| {
        let stage1 = Product::<T>::made_by(&Compiler::Interpreted(&program), source)?;
        Ok((stage1, Product::<T>::read(T::compile(&program))?))
    });
    let (stage1, reference) = match started {
        Ok(started) => started,
        Err(why) => return checks.push(check.failed(why)),
    };
    checks.push(check.with_hash_of(&stage1.text));

    progress("stage 2");
    let compiler = Compiler::compiled(&stage1.code);
    let check = Check::new(
        "stage-2",
        format!("Stage 2: {machine} runs stage 1 on that source and gets the same {product}."),
    );
    let stage2 = Product::<T>::made_by(&compiler, source);
    let check = match &stage2 {
        Ok(stage2) => {
            check.with_hash_of(&stage2.text).unless(stage1.contrast("stage 1", stage2, "stage 2"))
        }
        Err(why) => check.failed(why.clone()),
    };
    checks.push(check.with_lead(|| reference.lead(&stage1, "stage 1")));

    if exact {
        let title = format!("The Rust compiler makes that very {product} of {name} too.");
        let check = Check::new("rust-compiler", title).with_hash_of(&reference.text);
        checks.push(check.unless(reference.contrast(RUST, &stage1, "stage 1")));
    }
    if let Some(shipped) = plan.shipped {
        checks.push(check_shipped(shipped, &stage1, source));
    }
    if stage2.is_err() {
        return;
    }

    progress("the corpus");
    checks.extend(programs::check_corpus(&compiler, exact));
    for &program in plan.programs {
        progress(program.name);
        checks.push(programs::check_file(&compiler, exact, program));
    }
    if plan.compiler.is_none() {
        progress("self-execution");
        checks.extend(T::self_execution(&stage1.text));
    }
}

/// Diverse double-compiling. Stage 1 came from the source alone, so no earlier compiler can have
/// hidden anything in it. The wrapping of the shipped file, such as a `#!` line, does not count.
fn check_shipped<T: Toolchain>(
    shipped: Sample<'_>,
    stage1: &Product<T>,
    source: Sample<'_>,
) -> Check {
    let (name, source_name) = (shipped.name, source.name);
    let title = format!("{name} is stage 1, so it holds nothing but what {source_name} says.");
    let check = Check::new("shipped", title);
    let code = match T::load(shipped.text) {
        Ok(code) => code,
        Err(why) => return check.failed(format!("It is no valid {}: {why}", T::PRODUCT)),
    };
    let difference = T::difference(&stage1.code, &code);
    check.unless(difference.map(|found| found.describe("stage 1", name))).with_lead(|| {
        let next = Product::<T>::made_by(&Compiler::compiled(&code), source).ok()?;
        T::difference(&code, &next.code).is_none().then(|| {
            format!(
                "It makes itself again from {source_name}, so a fixpoint check alone would pass it,\n\
                 and recompiling will not remove the difference."
            )
        })
    })
}

/// The program, or its first few errors.
pub(crate) fn analyze<T: Toolchain>(source: Sample<'_>) -> Result<T::Program, String> {
    T::analyze(source.text).map_err(|diagnostics| {
        let errors = LineError::from_diagnostics(source.text, diagnostics);
        let first = errors.iter().take(5);
        let lines =
            first.map(|error| format!("\n{}:{}: {}", source.name, error.line, error.message));
        format!("{} is not a valid program.{}", source.name, lines.collect::<String>())
    })
}

impl<T: Toolchain> Product<T> {
    pub fn made_by(compiler: &Compiler<'_, T>, source: Sample<'_>) -> Result<Self, String> {
        Self::read(compiler.compile(source.text).map_err(|why| format!("The compiler {why}"))?)
    }

    pub fn read(text: String) -> Result<Self, String> {
        match T::load(&text) {
            Ok(code) => Ok(Product { text, code }),
            Err(_) if text.trim().is_empty() => Err("The compiler printed nothing.".to_owned()),
            Err(why) => Err(format!("The compiler printed no valid {}: {why}", T::PRODUCT)),
        }
    }

    /// Where `other` differs from this, down to the byte.
    pub fn contrast(&self, name: &str, other: &Self, other_name: &str) -> Option<String> {
        let in_text = Difference::in_text(&self.text, &other.text)?;
        Some(T::difference(&self.code, &other.code).unwrap_or(in_text).describe(name, other_name))
    }

    /// When `suspect` has misbehaved, its first difference from this trusted product is a lead.
    fn lead(&self, suspect: &Self, name: &str) -> Option<String> {
        let difference = T::difference(&self.code, &suspect.code)?.describe(RUST, name);
        Some(format!("The Rust compiler's {} may show the cause. {difference}", T::PRODUCT))
    }
}
