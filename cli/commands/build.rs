//! What `tranqkit build` does alike for every language.

use clap::ValueEnum;
use tranqkit_source::limits::MAX_DIAGNOSTICS_SHOWN;
use tranqkit_verify::{Compiler, Engine, Refusal, Toolchain};

use crate::args::{BuildArgs, Emit};
use crate::failure::{Failure, Outcome};
use crate::files::{self, Kind};
use crate::source::Source;
use crate::terminal::{self, Progress};

impl BuildArgs {
    /// Writes the product where `-o` says, or else under the program's name with this extension.
    pub(crate) fn write(&self, product: &str, extension: &str, kind: Kind) -> Outcome {
        let source = &self.source.file;
        let path = self.output.clone().unwrap_or_else(|| files::product_name(source, extension));
        files::write_product(source, &path, product.as_bytes(), kind)
    }

    /// Writes a listing, which is for reading and so goes to standard output by default.
    pub(crate) fn write_listing(&self, listing: &str) -> Outcome {
        match self.output {
            Some(_) => self.write(listing, "listing", Kind::Plain),
            None => terminal::print(listing),
        }
    }

    /// The complaint that this language, or this compiler of it, makes no such thing.
    pub(crate) fn cannot_emit(&self, emit: Emit) -> Failure {
        let emit = emit.to_possible_value().map(|value| value.get_name().to_owned());
        let compiler = if self.selfhost { "self-hosted " } else { "" };
        let (language, emit) = (self.source.language(), emit.unwrap_or_default());
        Failure::usage(format!("the {compiler}{language} compiler has no `--emit {emit}`"))
    }
}

/// What the self-hosted compiler prints for `source`, and that loaded.
pub fn selfhosted<T: Toolchain>(source: &Source, args: &BuildArgs) -> Outcome<(String, T::Code)> {
    let progress = Progress::start(&format!("compiling {}", source.name), args.quiet);
    let broken = |why: &dyn std::fmt::Display| {
        terminal::say(&format!("{}: the self-hosted compiler {why}", source.name));
        Failure::Faulted
    };
    let program = T::analyze(T::COMPILER.text).map_err(|_| broken(&"is not a valid program"))?;
    let printed = match args.engine.chosen()? {
        Engine::Seed => Compiler::<T>::Interpreted(&program).compile(&source.text),
        engine => {
            let code = T::load(&T::compile(&program)).map_err(|why| broken(&why))?;
            Compiler::<T>::Compiled(&code, engine).compile(&source.text)
        }
    };
    drop(progress);
    match printed {
        Ok(text) => {
            let code = T::load(&text).map_err(|why| broken(&format!("went wrong: {why}")))?;
            Ok((text, code))
        }
        Err(Refusal::Errors(errors)) => {
            let note = if source.is_empty() { ": the file is empty" } else { "" };
            for error in errors.iter().take(MAX_DIAGNOSTICS_SHOWN) {
                terminal::say(&format!("{}:{}: {}{note}", source.name, error.line, error.message));
            }
            terminal::show(&source.report().count_of_the_rest(errors.len()));
            Err(Failure::Rejected)
        }
        Err(stopped) => Err(broken(&stopped)),
    }
}
