//! Expressions and statements.

use crate::{Name, Type};

#[derive(Clone, Debug, PartialEq)]
pub enum ExpressionKind {
    Literal(Name),
    Variable(usize),
    Undeclared(Name),
    Prefix(Name),
    Postfix(Name),
    /// A binary operator or the comma.
    Binary(Name),
    Assign(Name),
    Choice,
    Index,
    /// A field or a swizzle.
    Field(Name),
    /// A constructor or a conversion.
    Construct,
    Call(usize),
    /// A built-in function that is left to the browser's compiler.
    BuiltIn(Name),
    /// A built-in function that GLSL ES 3.00 lacks.
    Emulated(Name),
    EmitVertex,
    EndPrimitive,
}

#[derive(Clone, Debug)]
pub struct Expression {
    pub form: ExpressionKind,
    pub operands: Vec<Expression>,
    pub ty: Type,
    pub line: u32,
    pub is_constant: bool,
    pub(crate) height: usize,
}

impl Expression {
    /// The variable that an assignment to this expression would change.
    pub fn root(&self) -> Option<usize> {
        match self.form {
            ExpressionKind::Variable(variable) => Some(variable),
            ExpressionKind::Index | ExpressionKind::Field(_) => self.operands[0].root(),
            _ => None,
        }
    }

    pub fn may_skip_operand(&self, at: usize) -> bool {
        match &self.form {
            ExpressionKind::Binary(operator) => at > 0 && matches!(&**operator, "&&" | "||"),
            form => at > 0 && *form == ExpressionKind::Choice,
        }
    }

    /// Whether it or any part of it passes `test`.
    pub fn has_any(&self, test: impl Fn(&Self) -> bool + Copy) -> bool {
        test(self) || self.operands.iter().any(|operand| operand.has_any(test))
    }

    /// Calls `visit` for it and for each of its parts.
    pub fn visit<'a>(&'a self, visit: &mut impl FnMut(&'a Self)) {
        visit(self);
        self.operands.iter().for_each(|operand| operand.visit(visit));
    }

    /// The operands that it changes. A call of the shader's own function may change others.
    pub fn targets(&self) -> &[Self] {
        let range = match &self.form {
            ExpressionKind::Assign(_) | ExpressionKind::Postfix(_) => 0..1,
            ExpressionKind::Prefix(operator) if matches!(&**operator, "++" | "--") => 0..1,
            ExpressionKind::BuiltIn(name) | ExpressionKind::Emulated(name) => match &**name {
                "modf" | "frexp" => 1..2,
                "uaddCarry" | "usubBorrow" => 2..3,
                "umulExtended" | "imulExtended" => 2..4,
                _ => 0..0,
            },
            _ => 0..0,
        };
        self.operands.get(range).unwrap_or_default()
    }
}

pub struct Declarator {
    pub variable: usize,
    pub initializer: Option<Expression>,
}

pub struct Loop {
    pub start: Vec<Statement>,
    pub condition: Option<Expression>,
    pub step: Option<Expression>,
    pub body: Statement,
    /// False for `do`.
    pub tests_first: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Jump {
    Break,
    Continue,
    Return,
    Discard,
}

pub enum StatementKind {
    Block(Vec<Statement>),
    Declare(Declarator),
    Evaluate(Expression),
    /// The condition, and one or two branches.
    If(Expression, Vec<Statement>),
    Loop(Box<Loop>),
    Switch(Expression, Vec<Statement>),
    /// `case` or `default`.
    Label(Option<Expression>),
    Jump(Jump, Option<Expression>),
}

pub struct Statement {
    pub action: StatementKind,
    pub line: u32,
}

impl Statement {
    /// Calls `visit` for it and for each statement within it.
    pub fn visit<'a>(&'a self, visit: &mut impl FnMut(&'a Self)) {
        visit(self);
        self.parts().1.into_iter().for_each(|inner| inner.visit(visit));
    }

    /// Calls `visit` for each expression within it, and for each part of those.
    pub fn visit_expressions<'a>(&'a self, visit: &mut impl FnMut(&'a Expression)) {
        self.visit(&mut |statement| statement.parts().0.into_iter().for_each(|value| value.visit(visit)));
    }

    /// The expressions and the statements that are direct children of this one.
    pub fn parts(&self) -> (Vec<&Expression>, Vec<&Self>) {
        match &self.action {
            StatementKind::Block(statements) => (Vec::new(), statements.iter().collect()),
            StatementKind::Evaluate(value) => (vec![value], Vec::new()),
            StatementKind::Declare(Declarator { initializer: value, .. })
            | StatementKind::Label(value)
            | StatementKind::Jump(_, value) => (value.iter().collect(), Vec::new()),
            StatementKind::If(value, statements) | StatementKind::Switch(value, statements) => {
                (vec![value], statements.iter().collect())
            }
            StatementKind::Loop(parts) => {
                (parts.condition.iter().chain(&parts.step).collect(), parts.start.iter().chain([&parts.body]).collect())
            }
        }
    }
}
