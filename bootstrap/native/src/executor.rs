//! Holds machine code, enters it, and answers its calls. This is the kit's only unsafe code.
//!
//! It trusts `translate` for one thing: code that is entered with an origin and parameters inside
//! the machine's memory touches only that memory, the [`Context`] and the table of functions.

use std::cell::Cell;
use std::mem::offset_of;
use std::ptr;

use cranelift_jit::{BranchProtection, JITMemoryKind, JITMemoryProvider, SystemMemoryProvider};
use tranqkit_host::Stop;
use tranqkit_tvm::builtins::MAX_PARAMETERS;
use tranqkit_tvm::flat::Shape;
use tranqkit_tvm::{Builtin, Runtime, Tape, Word};

use crate::Unavailable;
use crate::exits::ExitId;

/// The most bytes of the host's stack that native calls take. A call past the limit leaves, which
/// moves every native call in progress to the interpreter's own stack.
const MOST_STACK: usize = 16 << 20;
/// How many bytes stay free for the last unit and its built-ins.
const SPARE_STACK: usize = 256 << 10;
const CODE_ALIGNMENT: u64 = 64;

/// What a unit or a helper returns when it leaves. A program may compute this word too, so
/// [`Context::leaving`] has the last say.
pub const LEAVING: Word = -0x5eed_c0de;

/// A unit takes the context, the address of the machine's memory, and its origin.
type Code = unsafe extern "C" fn(&Context, *mut Word, Word) -> Word;

/// A unit that is ready to run, for as long as its [`Executor`] lives.
#[derive(Clone, Copy)]
pub struct Entry {
    code: Code,
    parameters: usize,
}

/// What machine code and its helpers share.
#[derive(Default)]
struct Context {
    heap_end: Cell<usize>,
    stack_limit: usize,
    steps_left: Cell<u64>,
    /// Not 0 while the native calls are unwinding.
    leaving: Cell<u64>,
    /// No call in progress has its floor more than this far below the running unit's origin.
    margin: Cell<usize>,
    /// The `Runtime` that is lent to [`Executor::run`].
    runtime: Cell<*mut ()>,
    stop: Cell<Option<Stop>>,
    trail: Cell<Vec<(ExitId, usize)>>,
}

/// The addresses that machine code has built in.
#[derive(Clone, Copy)]
pub struct Links {
    pub context: Word,
    /// For each function two words: the address of its code, and its number of parameters.
    pub functions: Word,
    /// `(context, exit, origin)`: notes that a unit leaves.
    pub leave: Word,
    /// `(context, words, origin)`
    pub allocate: Word,
    /// `(context, address)`
    pub free: Word,
    /// `(context, built-in, four arguments)`
    pub builtin: Word,
}

impl Links {
    pub const HEAP_END: i32 = offset_of!(Context, heap_end) as i32;
    pub const STACK_LIMIT: i32 = offset_of!(Context, stack_limit) as i32;
    pub const STEPS_LEFT: i32 = offset_of!(Context, steps_left) as i32;
    pub const LEAVING: i32 = offset_of!(Context, leaving) as i32;
}

#[repr(C)]
struct Callee {
    code: Cell<Code>,
    parameters: usize,
}

/// Executable memory, which is given back when this is dropped.
struct Pages(SystemMemoryProvider);

impl Pages {
    /// A copy of `bytes` that can be run, and no longer written.
    fn add(&mut self, bytes: &[u8]) -> Result<*const u8, Unavailable> {
        let start = self.0.allocate(bytes.len(), CODE_ALIGNMENT, JITMemoryKind::Executable);
        let start = start.map_err(|_| Unavailable::Memory)?;
        // SAFETY: `start` is a fresh, writable allocation of this length.
        unsafe { ptr::copy_nonoverlapping(bytes.as_ptr(), start, bytes.len()) };
        self.0.finalize(BranchProtection::None).map_err(|_| Unavailable::Memory)?;
        Ok(start)
    }
}

impl Drop for Pages {
    fn drop(&mut self) {
        // SAFETY: code runs only inside `Executor::run`, which borrows the owner of these pages.
        unsafe { self.0.free_memory() }
    }
}

/// Checks that the system lets memory become executable.
pub fn probe() -> Result<(), Unavailable> {
    Pages(SystemMemoryProvider::new()).add(&[0]).map(drop)
}

/// The machine code of one run. It stays on the thread that made it.
pub struct Executor {
    pages: Pages,
    context: Box<Context>,
    functions: Box<[Callee]>,
    /// The size of memory that the code was made for.
    memory: usize,
}

impl Executor {
    pub fn new(tape: &Tape, memory: usize) -> Executor {
        let deepest = tape.functions.iter().map(|function| Shape::of(tape, function).size.deepest);
        let margin = Cell::new(deepest.max().unwrap_or(0));
        let room =
            stacker::remaining_stack().unwrap_or(2 * SPARE_STACK).saturating_sub(SPARE_STACK);
        let stack_limit = (&raw const room).addr().saturating_sub(room.min(MOST_STACK));
        let context = Context { margin, stack_limit, ..Context::default() };
        let functions = tape.functions.iter().map(|function| Callee {
            code: Cell::new(not_compiled),
            parameters: function.parameters,
        });
        let pages = Pages(SystemMemoryProvider::new());
        Executor { pages, context: Box::new(context), functions: functions.collect(), memory }
    }

    pub fn links(&self) -> Links {
        let address = |pointer: *const ()| pointer.expose_provenance() as Word;
        Links {
            context: address(ptr::from_ref(&*self.context).cast()),
            functions: address(self.functions.as_ptr().cast()),
            leave: address(leave as *const ()),
            allocate: address(allocate as *const ()),
            free: address(free as *const ()),
            builtin: address(builtin as *const ()),
        }
    }

    /// Takes in a unit of `function` that was translated with these [`Executor::links`], and whose
    /// frames go `reach` words below its origin.
    pub fn install(&mut self, bytes: &[u8], function: usize, reach: usize) -> Option<Entry> {
        let start = self.pages.add(bytes).ok()?;
        self.context.margin.update(|margin| margin.max(reach));
        // SAFETY: the bytes are a whole function with this signature, and are now executable.
        let code = unsafe { std::mem::transmute::<*const u8, Code>(start) };
        Some(Entry { code, parameters: self.functions[function].parameters })
    }

    /// Sets what native calls of `function` run. With `None` they leave.
    pub fn link(&mut self, function: usize, entry: Option<Entry>) {
        self.functions[function].code.set(entry.map_or(not_compiled, |entry| entry.code));
    }

    /// Runs a unit and gives its function's result, or `None` if it left. Then `trail` has the exit
    /// and the origin of each unit that had started, the innermost first, and an error is that of
    /// a built-in.
    #[inline]
    pub fn run(
        &mut self,
        entry: Entry,
        origin: usize,
        runtime: &mut Runtime,
        trail: &mut Vec<(ExitId, usize)>,
    ) -> Result<Option<Word>, Stop> {
        assert!(runtime.memory.size() == self.memory && origin + entry.parameters < self.memory);
        let context = &*self.context;
        let memory = runtime.memory.as_mut_ptr();
        context.heap_end.set(runtime.heap_end());
        context.steps_left.set(runtime.steps_left());
        context.runtime.set(ptr::from_mut(runtime).cast());
        // SAFETY: the entry is this executor's, so its pages and links are alive. The assertion
        // above is what the code asks for, and the memory neither moves nor shrinks in a run.
        let result = unsafe { (entry.code)(context, memory, origin as Word) };
        runtime.set_steps_left(context.steps_left.get());
        if context.leaving.replace(0) == 0 {
            return Ok(Some(result));
        }
        trail.clear();
        *trail = context.trail.replace(std::mem::take(trail));
        context.stop.take().map_or(Ok(None), Err)
    }
}

impl Context {
    fn leave(&self) -> Word {
        self.leaving.set(1);
        LEAVING
    }

    /// Lends the runtime to a helper, which leaves if it has no result.
    fn help(&self, helper: impl FnOnce(&mut Runtime) -> Option<Word>) -> Word {
        // SAFETY: only machine code calls helpers, one at a time, inside `Executor::run`. That set
        // the pointer from an exclusive borrow, which it does not use until the code is done.
        let runtime = unsafe { &mut *self.runtime.get().cast::<Runtime>() };
        let result = helper(runtime);
        self.heap_end.set(runtime.heap_end());
        result.unwrap_or_else(|| self.leave())
    }
}

extern "C" fn not_compiled(context: &Context, _memory: *mut Word, _origin: Word) -> Word {
    context.leave()
}

extern "C" fn leave(context: &Context, exit: Word, origin: Word) -> Word {
    let mut trail = context.trail.take();
    trail.push((exit as ExitId, origin as usize));
    context.trail.set(trail);
    context.leave()
}

/// A block that comes near the stack is left to the interpreter, which knows the exact floor.
extern "C" fn allocate(context: &Context, words: Word, origin: Word) -> Word {
    let floor = (origin as usize).saturating_sub(context.margin.get());
    context.help(|runtime| runtime.call(Builtin::Alloc, &[words], floor, &|fault| fault).ok())
}

/// A warning is left to the interpreter, which knows the calls in progress.
extern "C" fn free(context: &Context, address: Word) -> Word {
    context.help(|runtime| runtime.try_free(address).then_some(0))
}

extern "C" fn builtin(context: &Context, which: Word, a: Word, b: Word, c: Word, d: Word) -> Word {
    let arguments: [Word; MAX_PARAMETERS] = [a, b, c, d];
    context.help(|runtime| {
        let &builtin = Builtin::ALL.iter().chain(Builtin::EXTENSION).nth(which as usize)?;
        let result = runtime.call(builtin, &arguments, 0, &|fault| fault);
        result.map_err(|stop| context.stop.set(Some(stop))).ok()
    })
}
