//! Cranelift, set up for this processor.

use cranelift_codegen::control::ControlPlane;
use cranelift_codegen::isa::OwnedTargetIsa;
use cranelift_codegen::settings::{self, Configurable};
use cranelift_codegen::{Context, ir};
use cranelift_frontend::{FunctionBuilder, FunctionBuilderContext};

pub struct Backend {
    isa: OwnedTargetIsa,
    context: Context,
    builder_context: FunctionBuilderContext,
}

impl Backend {
    /// `None` if Cranelift does not know the processor.
    pub fn new() -> Option<Backend> {
        let mut flags = settings::builder();
        for (name, value) in [
            ("opt_level", "speed"),
            ("enable_verifier", if cfg!(debug_assertions) { "true" } else { "false" }),
            ("unwind_info", "false"),
            ("enable_probestack", "true"),
            ("probestack_strategy", "inline"),
        ] {
            flags.set(name, value).expect("Cranelift has this setting");
        }
        let isa = cranelift_native::builder().ok()?.finish(settings::Flags::new(flags)).ok()?;
        Some(Backend {
            isa,
            context: Context::new(),
            builder_context: FunctionBuilderContext::new(),
        })
    }

    /// The machine code of the function that `build` writes. It follows the system's C convention,
    /// and may be copied to any address.
    pub fn compile(&mut self, build: impl FnOnce(&mut FunctionBuilder)) -> Option<&[u8]> {
        self.context.clear();
        self.context.func.signature = ir::Signature::new(self.isa.default_call_conv());
        let mut builder = FunctionBuilder::new(&mut self.context.func, &mut self.builder_context);
        build(&mut builder);
        builder.finalize(self.isa.frontend_config());
        let compiled = self.context.compile(&*self.isa, &mut ControlPlane::default());
        debug_assert!(compiled.is_ok(), "{:?}", compiled.err().map(|error| error.inner));
        let compiled = compiled.ok()?;
        compiled.buffer.relocs().is_empty().then(|| compiled.code_buffer())
    }
}
