//! Statements.

use super::Parser;
use crate::{
    Declarator, Error, Expression, ExpressionKind, Jump, Loop, Outcome, Scalar, Stage, Statement, StatementKind,
    Storage, Type,
};

/// The condition of a loop. If it declares a variable, it moves to the start of the loop's body.
#[derive(Default)]
struct Condition {
    test: Option<Expression>,
    prologue: Vec<Statement>,
}

impl Condition {
    fn into_loop(mut self, start: Vec<Statement>, step: Option<Expression>, mut body: Statement) -> Loop {
        if let Some(line) = self.prologue.first().map(|first| first.line) {
            self.prologue.push(body);
            body = Statement { action: StatementKind::Block(self.prologue), line };
        }
        Loop { start, condition: self.test, step, body, tests_first: true }
    }
}

fn differ_in_sign(one: Type, other: Type) -> bool {
    let uint = Type::vector(Scalar::Uint, 1);
    [(Type::INT, uint), (uint, Type::INT)].contains(&(one, other))
}

impl Parser<'_> {
    /// Statements in braces, in the scope that is open.
    pub(super) fn braces(&mut self) -> Outcome<Vec<Statement>> {
        self.expect("{")?;
        let mut statements = Vec::new();
        while !self.eat("}") {
            self.statement(&mut statements)?;
        }
        Ok(statements)
    }

    /// A declaration adds one statement for each of its variables.
    fn statement(&mut self, statements: &mut Vec<Statement>) -> Outcome<()> {
        let line = self.peek().line;
        if self.is_at_declaration()? {
            let known = self.shader.variables.len();
            for declarator in self.local_declaration()? {
                let action = match declarator {
                    Declarator { variable, .. } if variable >= known => StatementKind::Declare(declarator),
                    // An array that is declared again is still one variable.
                    Declarator { initializer: None, .. } => continue,
                    Declarator { variable, initializer: Some(value) } => {
                        let target = Expression::leaf(ExpressionKind::Variable(variable), value.ty, line);
                        self.note_write(&target)?;
                        StatementKind::Evaluate(self.typing.assign("=".into(), target, value, line)?)
                    }
                };
                statements.push(Statement { action, line });
            }
        } else {
            statements.push(Statement { action: self.nested(Self::action)?, line });
        }
        Ok(())
    }

    /// A branch or the body of a loop, as a block.
    pub(super) fn body(&mut self) -> Outcome<Statement> {
        let line = self.peek().line;
        let statements = self.scoped(|parser| {
            if parser.peek().is("{") {
                return parser.braces();
            }
            let mut statements = Vec::new();
            parser.statement(&mut statements)?;
            Ok(statements)
        })?;
        Ok(Statement { action: StatementKind::Block(statements), line })
    }

    pub(super) fn in_parentheses(&mut self) -> Outcome<Expression> {
        let ((), inner, ()) = (self.expect("(")?, self.expression()?, self.expect(")")?);
        Ok(inner)
    }

    /// An expression that may be left out, and then `end`.
    fn up_to(&mut self, end: &str) -> Outcome<Option<Expression>> {
        let expression = if self.peek().is(end) { None } else { Some(self.expression()?) };
        self.expect(end)?;
        Ok(expression)
    }

    fn action(&mut self) -> Outcome<StatementKind> {
        if self.peek().is("{") {
            return Ok(self.body()?.action);
        }
        let keyword = self.advance();
        Ok(match &*keyword.text {
            "if" => self.if_statement()?,
            "for" => StatementKind::Loop(self.scoped(Self::for_loop)?.into()),
            "while" => StatementKind::Loop(self.scoped(Self::while_loop)?.into()),
            "do" => {
                let (body, (), condition) = (self.body()?, self.expect("while")?, Some(self.in_parentheses()?));
                self.expect(";")?;
                StatementKind::Loop(Loop { start: Vec::new(), condition, step: None, body, tests_first: false }.into())
            }
            "switch" => self.switch()?,
            "case" if !self.peek().is(":") => StatementKind::Label(self.up_to(":")?),
            "default" => self.expect(":").map(|()| StatementKind::Label(None))?,
            "return" => {
                let result = self.function.map_or(Type::VOID, |function| self.shader.functions[function].result);
                let value = self.up_to(";")?.map(|value| self.typing.convert(value, result));
                StatementKind::Jump(Jump::Return, value.transpose()?)
            }
            "break" => self.jump(Jump::Break)?,
            "continue" => self.jump(Jump::Continue)?,
            "discard" if self.shader.stage == Stage::Fragment => self.jump(Jump::Discard)?,
            "discard" => return Error::about(keyword.line, "discard", "only a fragment shader may have it"),
            _ => {
                self.position -= 1;
                self.up_to(";")?.map_or(StatementKind::Block(Vec::new()), StatementKind::Evaluate)
            }
        })
    }

    fn jump(&mut self, jump: Jump) -> Outcome<StatementKind> {
        self.expect(";")?;
        Ok(StatementKind::Jump(jump, None))
    }

    fn for_loop(&mut self) -> Outcome<Loop> {
        self.expect("(")?;
        let (mut start, line) = (Vec::new(), self.peek().line);
        if self.is_at_declaration()? {
            self.statement(&mut start)?;
        } else {
            start.extend(self.up_to(";")?.map(|first| Statement { action: StatementKind::Evaluate(first), line }));
        }
        let condition = if self.peek().is(";") { Condition::default() } else { self.condition()? };
        let ((), step, body) = (self.expect(";")?, self.up_to(")")?, self.body()?);
        Ok(condition.into_loop(start, step, body))
    }

    fn while_loop(&mut self) -> Outcome<Loop> {
        let ((), condition, (), body) = (self.expect("(")?, self.condition()?, self.expect(")")?, self.body()?);
        Ok(condition.into_loop(Vec::new(), None, body))
    }

    fn condition(&mut self) -> Outcome<Condition> {
        if !self.is_at_declaration()? {
            return Ok(Condition { test: Some(self.expression()?), prologue: Vec::new() });
        }
        let line = self.peek().line;
        let (qualifiers, ty) = (self.qualifiers()?, self.type_name()?);
        let declarator = self.declarator(&qualifiers, ty, Storage::Local)?;
        if declarator.initializer.is_none() {
            return self.unexpected("'='");
        }
        let value = Expression::leaf(ExpressionKind::Variable(declarator.variable), ty, line);
        let branches = [StatementKind::Block(Vec::new()), StatementKind::Jump(Jump::Break, None)];
        let test = StatementKind::If(value, branches.map(|action| Statement { action, line }).into());
        let prologue = [StatementKind::Declare(declarator), test].map(|action| Statement { action, line }).into();
        Ok(Condition { test: None, prologue })
    }

    fn switch(&mut self) -> Outcome<StatementKind> {
        let (value, mut statements) = (self.in_parentheses()?, self.scoped(Self::braces)?);
        self.typing.expect_integer(&value);
        for Statement { action, line } in &mut statements {
            // Desktop GLSL compares an `int` with a `uint` by their bits.
            if let StatementKind::Label(label) = action
                && let Some(own) =
                    label.take_if(|own| self.typing.converts_implicitly && differ_in_sign(own.ty, value.ty))
            {
                *label = Some(Expression::new(ExpressionKind::Construct, vec![own], value.ty, *line)?);
            }
        }
        Ok(StatementKind::Switch(value, statements))
    }
}
