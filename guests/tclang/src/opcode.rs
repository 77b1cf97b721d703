//! The one table of opcodes, for the assembler, the trace and hover.

/// What follows an opcode on its line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OperandKind {
    Nothing,
    Number,
    Address,
    Label,
    Text,
}

macro_rules! opcodes {
    ($($variant:ident $name:literal $operand:ident $description:literal;)*) => {
        /// An operation of the machine.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Opcode { $($variant),* }

        impl Opcode {
            /// Every opcode, each at the index that it casts to.
            pub const ALL: &[Opcode] = &[$(Opcode::$variant),*];

            pub fn from_name(name: &str) -> Option<Opcode> {
                match name { $($name => Some(Opcode::$variant),)* _ => None }
            }

            pub fn name(self) -> &'static str {
                match self { $(Opcode::$variant => $name),* }
            }

            pub fn operand(self) -> OperandKind {
                match self { $(Opcode::$variant => OperandKind::$operand),* }
            }

            pub fn description(self) -> &'static str {
                match self { $(Opcode::$variant => $description),* }
            }
        }
    };
}

opcodes! {
    Add "ADD" Nothing "Pops a, then b, and pushes a + b.";
    Sub "SUB" Nothing "Pops a, then b, and pushes a - b.";
    Mul "MUL" Nothing "Pops a, then b, and pushes a times b.";
    Div "DIV" Nothing "Pops a, then b, and pushes a / b, rounded toward zero.";
    Mod "MOD" Nothing "Pops a, then b, and pushes the remainder of a / b, which has a's sign.";
    Inc "INC" Nothing "Adds 1 to the top of the stack.";
    Dec "DEC" Nothing "Takes 1 from the top of the stack.";
    And "AND" Nothing "Pops two values and pushes the bits that both have.";
    Oar "OAR" Nothing "Pops two values and pushes the bits that either has.";
    Xor "XOR" Nothing "Pops two values and pushes the bits in which they differ.";
    Not "NOT" Nothing "Flips every bit of the top of the stack.";
    Bls "BLS" Nothing "Pops a, then b, and pushes a shifted left by b bits.";
    Brs "BRS" Nothing "Pops a, then b, and pushes a shifted right by b bits, keeping its sign.";
    Ceq "CEQ" Nothing "Pops a, then b, and pushes 1 if a = b, else 0.";
    Cne "CNE" Nothing "Pops a, then b, and pushes 1 if a differs from b, else 0.";
    Clt "CLT" Nothing "Pops a, then b, and pushes 1 if a is less than b, else 0.";
    Cle "CLE" Nothing "Pops a, then b, and pushes 1 if a is at most b, else 0.";
    Cgt "CGT" Nothing "Pops a, then b, and pushes 1 if a is more than b, else 0.";
    Cge "CGE" Nothing "Pops a, then b, and pushes 1 if a is at least b, else 0.";
    Bra "BRA" Label "Goes to the label.";
    Bez "BEZ" Label "Pops a value, and goes to the label if it is 0.";
    Bnz "BNZ" Label "Pops a value, and goes to the label unless it is 0.";
    Jal "JAL" Label "Calls the subroutine at the label.";
    Rtn "RTN" Nothing "Goes back to the line after the latest JAL.";
    Dup "DUP" Nothing "Pushes a copy of the top of the stack.";
    Ldi "LDI" Number "Pushes the number.";
    Lda "LDA" Address "Pushes what the cell at the address holds.";
    Sta "STA" Address "Pops a value into the cell at the address.";
    Ich "ICH" Nothing "Reads one character and pushes its code.";
    Ini "INI" Nothing "Reads a line and pushes the number that it starts with, or 0.";
    Och "OCH" Nothing "Pops a code and prints its character.";
    Oti "OTI" Nothing "Pops a value and prints it in decimal.";
    Ots "OTS" Text "Prints the rest of the line, and a newline.";
    Hlt "HLT" Nothing "Ends the program.";
}

impl Opcode {
    /// Whether it pops two values and pushes one.
    pub fn is_binary(self) -> bool {
        self.apply(1, 1).is_some()
    }

    /// What it pushes after popping `a` and then `b`. `None` for a division by zero, and for an
    /// opcode of another kind.
    #[inline(always)]
    pub fn apply(self, a: i32, b: i32) -> Option<i32> {
        Some(match self {
            Opcode::Add => a.wrapping_add(b),
            Opcode::Sub => a.wrapping_sub(b),
            Opcode::Mul => a.wrapping_mul(b),
            Opcode::Div if b != 0 => a.wrapping_div(b),
            Opcode::Mod if b != 0 => a.wrapping_rem(b),
            Opcode::And => a & b,
            Opcode::Oar => a | b,
            Opcode::Xor => a ^ b,
            Opcode::Bls => a.wrapping_shl(b as u32),
            Opcode::Brs => a.wrapping_shr(b as u32),
            Opcode::Ceq => (a == b).into(),
            Opcode::Cne => (a != b).into(),
            Opcode::Clt => (a < b).into(),
            Opcode::Cle => (a <= b).into(),
            Opcode::Cgt => (a > b).into(),
            Opcode::Cge => (a >= b).into(),
            _ => return None,
        })
    }
}

impl OperandKind {
    /// What to call it in a signature or a message.
    pub fn name(self) -> &'static str {
        match self {
            OperandKind::Nothing => "",
            OperandKind::Number => "number",
            OperandKind::Address => "address",
            OperandKind::Label => "label",
            OperandKind::Text => "text",
        }
    }
}
