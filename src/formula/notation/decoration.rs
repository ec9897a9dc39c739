//! The parts of LaTeX that only change how a formula looks. They become spaces, so that every
//! other character keeps its place.

use crate::formula::token::{Keyword, Kind, Token};

/// Commands whose argument stands for itself.
const STYLES: &str = "mathrm mathbf mathit mathbb mathsf mathnormal mathop boldsymbol bm vec boxed \
    text textrm textit textbf mbox operatorname";
/// Commands that go together with their argument.
const ASIDES: &str = "begin end label tag underset hspace color phantom";
const SILENT: &str = "displaystyle textstyle limits nolimits quad qquad space rm bf it nonumber arg \
    big Big bigg Bigg bigl Bigl biggl Biggl bigr Bigr biggr Biggr";
/// Wikipedia sets each word of its text in braces.
const WORDS: [&str; 12] = [
    "min",
    "max",
    "minimize",
    "maximize",
    "minimise",
    "maximise",
    "where",
    "and",
    "if",
    "for",
    "otherwise",
    "else",
];

pub fn is_latex(text: &str) -> bool {
    let has_command = text.split('\\').skip(1).any(|after| !after.starts_with(char::is_whitespace));
    let between_dollars = text.trim().strip_prefix('$').is_some_and(|rest| rest.ends_with('$'));
    has_command || between_dollars || text.contains("_{")
}

pub fn blanked(text: &str) -> String {
    let mut bare = String::with_capacity(text.len());
    let mut rest = without_echo(text);
    blank(&mut bare, &text[..text.len() - rest.len()]);
    // For each brace that is open, whether it was kept.
    let mut braces = Vec::new();
    while let Some(first) = rest.chars().next() {
        let after = &rest[first.len_utf8()..];
        let (after, is_kept) = match first {
            '\\' => command(after, &mut braces),
            '{' => {
                braces.push(true);
                (after, true)
            }
            '}' => (after, braces.pop().unwrap_or(true)),
            _ => (after, first != '$'),
        };
        let passed = &rest[..rest.len() - after.len()];
        if is_kept {
            bare.push_str(passed)
        } else {
            blank(&mut bare, passed)
        }
        rest = after;
    }
    bare
}

/// Copied from Wikipedia's page, an equation comes twice: as bare characters, and then as LaTeX.
fn without_echo(text: &str) -> &str {
    let (echo, source) = text.split_at(text.find("{\\displaystyle").unwrap_or(0));
    if echo.contains('=') && source.contains('=') && !echo.contains('\\') { source } else { text }
}

fn blank(bare: &mut String, text: &str) {
    bare.extend(text.encode_utf16().map(|_| ' '));
}

/// Given the text after a backslash: what is left after the command, and whether it is kept.
fn command<'a>(text: &'a str, braces: &mut Vec<bool>) -> (&'a str, bool) {
    let after = text.trim_start_matches(|c: char| c.is_ascii_alphabetic());
    let name = &text[..text.len() - after.len()];
    let is_among = |names: &str| names.split(' ').any(|known| known == name);
    let argument = after.trim_start_matches('*').trim_start().strip_prefix('{');
    match name {
        "" if after.starts_with(['\\', '|']) => (&after[1..], true),
        "" if after.starts_with(['{', '}', '_']) => (after, false),
        "" => after
            .strip_prefix([',', ';', ':', '!', ' ', '\n', '(', ')', '[', ']'])
            .map_or((after, true), |after| (after, false)),
        // A bar needs them, to tell which side it is on.
        "left" | "right" if after.starts_with('|') || after.starts_with("\\|") => (after, true),
        "left" | "right" => (after.strip_prefix('.').unwrap_or(after), false),
        "begin" | "end" if after.starts_with("{cases}") => (after, true),
        _ if is_among(STYLES) => {
            braces.extend(argument.map(|_| false));
            (argument.unwrap_or(after), false)
        }
        _ if is_among(ASIDES) => {
            let has_columns = name == "begin" && after.starts_with("{array}{");
            let after = argument.map_or(after, past_group);
            (if has_columns { past_group(&after[1..]) } else { after }, false)
        }
        _ => (after, !is_among(SILENT)),
    }
}

/// What follows the brace that closes the one before `inside`.
fn past_group(inside: &str) -> &str {
    let mut depth = 1;
    let closes = |c| {
        depth += i32::from(c == '{') - i32::from(c == '}');
        depth == 0
    };
    inside.split_once(closes).map_or("", |(_, after)| after)
}

/// Takes the braces from around a word of text that the tokens end with.
pub fn unbrace_keyword(tokens: &mut Vec<Token>) {
    if let [.., open, word, close] = &tokens[..]
        && (&open.kind, &close.kind) == (&Kind::Open('}'), &Kind::Close('}'))
        && (word.is_word(&WORDS)
            || matches!(word.kind, Kind::Keyword(Keyword::SubjectTo | Keyword::For)))
    {
        tokens.pop();
        tokens.remove(tokens.len() - 2);
    }
}
