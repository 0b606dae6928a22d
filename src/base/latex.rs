//! Text that LaTeX sets as it is.

/// Letters that pdfLaTeX would stop at, having no font for them, are spelled out.
pub(crate) fn escaped(text: &str) -> String {
    let mut safe = String::new();
    for letter in text.chars() {
        match letter {
            '#' | '%' | '&' | '_' | '{' | '}' => safe.extend(['\\', letter]),
            '\\' => safe += r"\textbackslash{}",
            '^' => safe += r"\textasciicircum{}",
            '~' => safe += r"\textasciitilde{}",
            '<' => safe += r"\textless{}",
            '>' => safe += r"\textgreater{}",
            '|' => safe += r"\textbar{}",
            '`' => safe += r"\textasciigrave{}",
            '"' => safe += r"\texttt{\char34}",
            // The usual dollar sign is often in a bitmap font, which Ipe cannot show.
            '$' => safe += r"\texttt{\char36}",
            '≈' => safe += r"$\approx$",
            '√' => safe += r"$\surd$",
            // At the start of a row, these would belong to the `\\` before it.
            '[' | '*' => safe.extend(['{', letter, '}']),
            // Two of these would become one sign.
            '-' | '\'' | ',' if safe.ends_with(letter) => safe.extend(['{', '}', letter]),
            ' '..='~' | '–' | '—' => safe.push(letter),
            'À'..='ÿ' if !"ÐÞðþ".contains(letter) => safe.push(letter),
            _ => safe += &escaped(&letter.escape_unicode().to_string()),
        }
    }
    safe
}
