//! The one table of built-in functions, for the compilers, the engines, the editor and the docs.

use crate::Word;

/// What the compiler pushes for a prompt, label or handler that a call leaves out.
pub const OMITTED: Word = -1;

/// The most parameters that a built-in has.
pub const MAX_PARAMETERS: usize = 4;

/// What a word means to a built-in. The machine checks none of this, but the lints do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    /// Any number.
    Number,
    /// The address of a string that the built-in reads.
    String,
    /// The address of words that the built-in writes a string into.
    Buffer,
    /// The address of a block from `alloc`.
    Block,
    /// The index of a function to call later.
    Handler,
    /// An identifier from `timer`.
    Timer,
    /// An identifier from `makeimg`.
    Image,
    /// An identifier from `button`.
    Button,
    /// An identifier from `makelabel`.
    Label,
    /// An identifier from `maketable`.
    Table,
}

/// One parameter of a built-in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Parameter {
    /// Its name in signatures and descriptions.
    pub name: &'static str,
    /// What it takes.
    pub kind: Kind,
    /// What the compiler pushes if the argument is left out. Only last parameters have one.
    pub default: Option<Word>,
}

struct Row {
    number: Word,
    old_numbers: &'static [Word],
    name: &'static str,
    parameters: &'static [Parameter],
    result: Option<Kind>,
    description: &'static str,
}

macro_rules! optional {
    () => {
        None
    };
    ($value:expr) => {
        Some($value)
    };
}

macro_rules! builtins {
    ($($variant:ident = $number:literal, once $old:expr,
       $name:ident($($parameter:ident: $kind:ident $(= $default:expr)?),*) $(-> $result:ident)?,
       $description:literal;)*) => {
        /// A function that the machine provides.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub enum Builtin {
            $(#[doc = $description] $variant,)*
        }

        const EVERY: &[Builtin] = &[$(Builtin::$variant),*];

        const TABLE: &[Row] = &[$(Row {
            number: $number,
            old_numbers: &$old,
            name: stringify!($name),
            parameters: &[$(Parameter {
                name: stringify!($parameter),
                kind: Kind::$kind,
                default: optional!($($default)?),
            }),*],
            result: optional!($(Kind::$result)?),
            description: $description,
        }),*];
    };
}

builtins! {
    Iprint = -101, once [-1], iprint(n: Number),
        "Prints `n` in decimal, with no newline after it.";
    Sprint = -102, once [-2], sprint(s: String),
        "Prints the string that starts at address `s`.";
    Iread = -103, once [-25, -3], iread(prompt: String = OMITTED) -> Number,
        "Shows the prompt, reads a line and returns the number that the line starts with.";
    Sread = -104, once [-26, -4], sread(s: Buffer, prompt: String = OMITTED) -> Number,
        "Shows the prompt, reads a line and stores it at `s` without its line end. Returns 0, \
         or -1 at the end of input.";
    Nl = -105, once [-5], nl(),
        "Prints a newline.";
    Random = -106, once [-10], random(n: Number = 65536) -> Number,
        "Returns a random number from 0 up to `n`, never `n` itself. For a negative `n` it is \
         from `n` up to -1.";
    Timer = -107, once [-11], timer(ms: Number, f: Handler) -> Timer,
        "Has the function `f` called once, `ms` milliseconds from now. Returns an identifier \
         for `stoptimer`.";
    StopTimer = -108, once [-12], stoptimer(n: Timer),
        "Cancels timer `n`. Does nothing if that timer is not waiting.";
    Alloc = -109, once [-19], alloc(n: Number) -> Block,
        "Reserves `n` words, all zero, and returns the address of the first.";
    Free = -110, once [-20], free(p: Block),
        "Gives back the block that `alloc` returned as `p`, so that its words can be used \
         again.";
    I2s = -111, once [-21], i2s(s: Buffer, n: Number) -> Number,
        "Writes `n` in decimal as a string at `s`, which may take up to 21 words. Returns the \
         string's length.";
    MakeImg = -201, once [-13], makeimg() -> Image,
        "Adds an empty image to the page. Returns an identifier for `setimg`.";
    SetImg = -202, once [-14], setimg(n: Image, src: String),
        "Makes image `n` show the file or URL `src`.";
    Button = -203, once [-15], button(label: String, f: Handler) -> Button,
        "Adds a button to the page; each click calls the function `f`. Returns an identifier \
         for `buttonlabel`.";
    Html = -204, once [-16], html(s: String),
        "Adds the markup `s` to the page. A tag may be opened in one call and closed in a later \
         one.";
    MakeLabel = -205, once [-17], makelabel(s: String = OMITTED) -> Label,
        "Adds a label that shows `s` to the page. Returns an identifier for `setlabel`.";
    SetLabel = -206, once [-18], setlabel(n: Label, s: String),
        "Makes label `n` show `s`.";
    MakeTable = -207, once [-22], maketable(r: Number, c: Number, f: Handler = OMITTED) -> Table,
        "Adds a table of `r` by `c` empty cells to the page; a click on a cell calls `f(row, \
         column)`. Returns an identifier for `setcell` and `setcellcolor`.";
    SetCell = -208, once [-23], setcell(t: Table, r: Number, c: Number, s: String),
        "Makes the cell in row `r` and column `c` of table `t` show `s`. Both count from 0.";
    SetCellColor = -209, once [-24], setcellcolor(t: Table, r: Number, c: Number, color: String),
        "Fills the cell in row `r` and column `c` of table `t` with a CSS colour, such as `red` \
         or `#ffcc00`.";
    ButtonLabel = -210, once [-27], buttonlabel(b: Button, label: String),
        "Makes button `b` show `label`.";

    // Our extension, for other languages than Tranquility. Its operators take `y` before `x`, so
    // that `x` is pushed first, as it is for `ADD`.
    RealAdd = -301, once [], real_add(y: Number, x: Number) -> Number, "The real `x + y`.";
    RealSub = -302, once [], real_sub(y: Number, x: Number) -> Number, "The real `x - y`.";
    RealMul = -303, once [], real_mul(y: Number, x: Number) -> Number, "The real `x * y`.";
    RealDiv = -304, once [], real_div(y: Number, x: Number) -> Number,
        "The real `x / y`. A `y` of zero is a fault.";
    RealEq = -305, once [], real_eq(y: Number, x: Number) -> Number,
        "1 if the reals `x` and `y` are equal, else 0.";
    RealLt = -306, once [], real_lt(y: Number, x: Number) -> Number,
        "1 if the real `x` is less than `y`, else 0.";
    RealLeq = -307, once [], real_leq(y: Number, x: Number) -> Number,
        "1 if the real `x` is at most `y`, else 0.";
    RealGt = -308, once [], real_gt(y: Number, x: Number) -> Number,
        "1 if the real `x` is more than `y`, else 0.";
    RealGeq = -309, once [], real_geq(y: Number, x: Number) -> Number,
        "1 if the real `x` is at least `y`, else 0.";
    ToReal = -310, once [], to_real(x: Number) -> Number, "The real nearest to the integer `x`.";
    ToInteger = -311, once [], to_integer(x: Number) -> Number,
        "The real `x` rounded toward zero, as far as a word goes; 0 if it is not a number.";
    Quotient = -312, once [], quotient(y: Number, x: Number) -> Number,
        "The integer `x / y`, rounded toward zero. A `y` of zero is a fault.";
    Index = -313, once [], index(y: Number, x: Number) -> Number,
        "`x`, if it is from 0 to `y - 1`. Any other is a fault.";

    // For tu. A character is a code point, and a text is its length followed by its characters.
    PrintReal = -314, once [], print_real(x: Number), "Prints the real `x` as C's `%g` does.";
    PrintCharacter = -315, once [], print_character(c: Number), "Prints the character `c`.";
    PrintText = -316, once [], print_text(room: Number, s: Number),
        "Prints the text at `s`. A length below 0 or above `room` is a fault.";
    ReadInteger = -317, once [], read_integer() -> Number,
        "Reads the next word of the input as an integer.";
    ReadReal = -318, once [], read_real() -> Number, "Reads the next word of the input as a real.";
    ReadCharacter = -319, once [], read_character() -> Number,
        "Reads the next character that is not white space.";
    ReadText = -320, once [], read_text(room: Number, s: Number),
        "Reads a line, and stores at most `room` characters of it as the text at `s`.";
    Clear = -321, once [], clear(n: Number, p: Number), "Sets the `n` words from `p` on to 0.";
    CopyText = -322, once [], copy_text(from: Number, to: Number),
        "Copies the text at `from` to `to`.";
    NoTarget = -323, once [], no_target(), "The fault of a pointer that points nowhere.";
    ZeroStep = -324, once [], zero_step(), "The fault of a counting loop whose step is 0.";
}

/// The oldest numbers of `iread` and `sread`, from before they took a prompt.
const WITHOUT_PROMPT: [Word; 2] = [-3, -4];

impl Builtin {
    /// The built-ins that Tranquility has names for, in the order of their numbers.
    pub const ALL: &'static [Builtin] = EVERY.split_at(Builtin::RealAdd as usize).0;
    /// Those that only a tape can call, from -301 down.
    pub const EXTENSION: &'static [Builtin] = EVERY.split_at(Builtin::RealAdd as usize).1;

    fn row(self) -> &'static Row {
        &TABLE[self as usize]
    }

    /// The built-in that a program calls by this name.
    pub fn from_name(name: &str) -> Option<Builtin> {
        Self::ALL.iter().copied().find(|builtin| builtin.name() == name)
    }

    /// The built-in that a tape calls by this number, current or old.
    pub fn from_number(number: Word) -> Option<Builtin> {
        let has_it = |builtin: &Builtin| {
            builtin.number() == number || builtin.old_numbers().contains(&number)
        };
        EVERY.iter().copied().find(has_it)
    }

    /// The number that follows `CALL` on a tape.
    pub fn number(self) -> Word {
        self.row().number
    }

    /// The numbers that earlier course compilers used.
    pub fn old_numbers(self) -> &'static [Word] {
        self.row().old_numbers
    }

    /// The name that programs call it by.
    pub fn name(self) -> &'static str {
        self.row().name
    }

    /// Its parameters, the optional ones last.
    pub fn parameters(self) -> &'static [Parameter] {
        self.row().parameters
    }

    /// How many arguments a call must have at least.
    pub fn required_arguments(self) -> usize {
        self.parameters().iter().filter(|parameter| parameter.default.is_none()).count()
    }

    /// How many arguments are on the stack when a tape calls it by `number`.
    pub fn arguments_on_tape(self, number: Word) -> usize {
        self.parameters().len() - usize::from(WITHOUT_PROMPT.contains(&number))
    }

    /// What it returns. `None` means that it always returns 0.
    pub fn result(self) -> Option<Kind> {
        self.row().result
    }

    /// Whether it needs a web page.
    pub fn is_page(self) -> bool {
        (-299..=-201).contains(&self.number())
    }

    /// One or two sentences of Markdown about what it does.
    pub fn description(self) -> &'static str {
        self.row().description
    }

    /// How it is called, with optional parameters in brackets: `sread(s[, prompt])`.
    pub fn signature(self) -> String {
        let mut text = format!("{}(", self.name());
        for (position, Parameter { name, default, .. }) in self.parameters().iter().enumerate() {
            let comma = if position == 0 { "" } else { ", " };
            text += &match default {
                Some(_) => format!("[{comma}{name}]"),
                None => format!("{comma}{name}"),
            };
        }
        text + ")"
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_name_and_number_leads_back_to_its_builtin() {
        for &builtin in Builtin::ALL {
            assert_eq!(Builtin::from_name(builtin.name()), Some(builtin));
            for &number in builtin.old_numbers().iter().chain([&builtin.number()]) {
                assert_eq!(Builtin::from_number(number), Some(builtin));
            }
            assert!(builtin.parameters().len() <= MAX_PARAMETERS);
        }
    }

    #[test]
    fn signatures_bracket_optional_parameters() {
        assert_eq!(Builtin::Sread.signature(), "sread(s[, prompt])");
        assert_eq!(Builtin::Random.signature(), "random([n])");
    }
}
