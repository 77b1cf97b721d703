//! Writes a tape's text, to the byte as the course's compiler does.

use super::{Instruction, Tape};

impl Tape {
    /// The tape as the course's compiler prints it, without line information.
    pub fn to_text(&self) -> String {
        let mut text = String::from("var tape='[[");
        push_pair(&mut text, self.init, self.static_end);
        text.push_str("],[[65535,0]");
        for &(address, value) in &self.data {
            text.push_str(",[");
            push_pair(&mut text, address, value);
            text.push(']');
        }
        text.push(']');
        for (index, function) in self.functions.iter().enumerate() {
            let name = serde_json::Value::from(function.name.as_str());
            text.push_str(&format!(",\\\n[{index},{name},"));
            push_pair(&mut text, function.parameters, function.locals);
            text.push_str(",[");
            push_code(&mut text, &function.code);
            text.push_str("]]");
        }
        text.push_str("]'\n");
        text
    }

    /// An executable: `shebang_line`, the tape, and then its line table if it has one.
    ///
    /// `shebang_line` is `#!…`, perhaps followed by a line for the shell that starts with `exec`.
    /// Its last newline may be left out.
    pub fn to_executable(&self, shebang_line: &str) -> String {
        let lines = self.lines.as_ref().map(|lines| lines.to_text()).unwrap_or_default();
        [shebang_line.trim_end_matches('\n'), "\n", &self.to_text(), &lines].concat()
    }
}

fn push_code(text: &mut String, code: &[Instruction]) {
    for &instruction in code {
        let Some(opcode) = instruction.opcode() else {
            text.push_str(if instruction == Instruction::Else { "],[" } else { "]" });
            continue;
        };
        if !text.ends_with('[') {
            text.push(',');
        }
        push_number(text, opcode);
        match instruction {
            Instruction::Push(word) | Instruction::Call(word) => {
                text.push(',');
                push_number(text, word);
            }
            Instruction::If | Instruction::Loop => text.push_str(",["),
            _ => {}
        }
    }
}

fn push_pair(text: &mut String, first: impl itoa::Integer, second: impl itoa::Integer) {
    push_number(text, first);
    text.push(',');
    push_number(text, second);
}

fn push_number(text: &mut String, number: impl itoa::Integer) {
    text.push_str(itoa::Buffer::new().format(number));
}
