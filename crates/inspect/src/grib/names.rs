//! Names the parameters of a file, each distinct one once.

use std::collections::{BTreeMap, HashMap};

use gridscope_tables::{Code, Context, Header, Parameter};

use crate::Options;

const DIFFERENCE_WORDS: [&str; 16] = [
    "anomal",
    "bias",
    "change",
    "correction",
    "deficit",
    "departure",
    "depression",
    "deviation",
    "difference",
    "error",
    "increment",
    "index",
    "perturbation",
    "spread",
    "tendency",
    "variance",
];

/// A parameter as the tables read it.
#[derive(Debug)]
pub(super) struct Named {
    pub parameter: Parameter,
    /// The code as text.
    pub code: String,
    /// The name, or else the code in words.
    pub title: String,
    /// The first field that has it.
    pub first_field: usize,
    /// The name says that the values are changes, spreads or errors.
    pub is_difference: bool,
}

impl Named {
    fn new(parameter: Parameter, first_field: usize) -> Self {
        let code = parameter.code.to_string();
        let title = parameter
            .name
            .as_deref()
            .map_or_else(|| format!("Parameter {code}"), str::to_owned);
        let lower = title.to_lowercase();
        let is_difference = DIFFERENCE_WORDS.iter().any(|word| lower.contains(word));
        Self {
            parameter,
            code,
            title,
            first_field,
            is_difference,
        }
    }
}

#[derive(Debug, Default)]
pub(super) struct Names {
    pub context: Context,
    /// Each question asked of the tables, and the first field that asked it.
    questions: Vec<(Code, Header, usize)>,
    asked: HashMap<(Code, Header), u32>,
    /// For each question, its place in `named`.
    answers: Vec<u32>,
    named: Vec<Named>,
    named_by_code: BTreeMap<Code, Vec<u32>>,
}

impl Names {
    pub(super) fn new(file_name: &str, options: &Options) -> Self {
        let mut names = Self::default();
        names.configure(file_name, options);
        names
    }

    pub(super) fn configure(&mut self, file_name: &str, options: &Options) {
        let codes = self.questions.iter().map(|&(code, ..)| code);
        let mut context = Context::new().with_file_name(file_name).with_codes(codes);
        if let Some(version) = options.smops_version {
            context = context.with_smops(version);
        }
        if let Some(table) = &options.user_table {
            context = context.with_user_table(table.clone());
        }
        self.context = context;
        self.forget_answers();
        self.answer();
    }

    /// Notes a field's parameter. The number is for [`get`](Self::get), after [`answer`](Self::answer).
    pub(super) fn ask(&mut self, code: Code, header: Header, field: usize) -> u32 {
        *self.asked.entry((code, header)).or_insert_with(|| {
            self.questions.push((code, header, field));
            self.questions.len() as u32 - 1
        })
    }

    /// Answers the open questions, and all others anew if the file has shown a new code.
    pub(super) fn answer(&mut self) {
        let open = self.questions[self.answers.len()..]
            .iter()
            .map(|&(code, ..)| code);
        let new_codes: Vec<Code> = open
            .filter(|code| !self.named_by_code.contains_key(code))
            .collect();
        if !new_codes.is_empty() {
            self.context = std::mem::take(&mut self.context).with_codes(new_codes);
            self.forget_answers();
        }
        for &(code, header, first_field) in &self.questions[self.answers.len()..] {
            let parameter = self.context.parameter(code, &header);
            let known = self.named_by_code.entry(code).or_default();
            let same = known
                .iter()
                .rev()
                .take(16)
                .find(|&&at| self.named[at as usize].parameter == parameter);
            let answer = same.copied().unwrap_or_else(|| {
                known.push(self.named.len() as u32);
                self.named.push(Named::new(parameter, first_field));
                self.named.len() as u32 - 1
            });
            self.answers.push(answer);
        }
    }

    fn forget_answers(&mut self) {
        self.answers.clear();
        self.named.clear();
        self.named_by_code.clear();
    }

    pub(super) fn get(&self, question: u32) -> &Named {
        &self.named[self.answers[question as usize] as usize]
    }

    /// The distinct parameters, in the order they first occur.
    pub(super) fn all(&self) -> &[Named] {
        &self.named
    }
}
