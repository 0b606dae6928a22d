//! Text that LaTeX sets as it is.

pub(crate) fn escaped(text: &str) -> String {
    let mut safe = String::new();
    for letter in text.chars() {
        match letter {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => safe.extend(['\\', letter]),
            '\\' => safe += r"\textbackslash{}",
            '^' => safe += r"\textasciicircum{}",
            '~' => safe += r"\textasciitilde{}",
            '<' => safe += r"\textless{}",
            '>' => safe += r"\textgreater{}",
            '|' => safe += r"\textbar{}",
            '`' => safe += r"\textasciigrave{}",
            '"' => safe += r"\texttt{\char34}",
            // At the start of a row, these would belong to the `\\` before it.
            '[' | '*' => safe.extend(['{', letter, '}']),
            // Two of these would become one sign.
            '-' | '\'' | ',' if safe.ends_with(letter) => safe.extend(['{', '}', letter]),
            _ if letter.is_control() => safe.push('?'),
            _ => safe.push(letter),
        }
    }
    safe
}
