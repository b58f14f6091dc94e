//! Writes one shader's global variables and functions.

use std::collections::HashSet;

use wva_language::{
    Declarator, Direction, Error, Expression, Field, Function, Item, Jump, Loop, Shader, Statement, StatementKind, Type,
};

use super::helpers::Helpers;
use super::names::Names;
use super::text::Text;
use crate::added_uniforms;
use crate::analysis::{Change, Copying, Precise};

pub struct Code<'a, 'b> {
    pub text: Text,
    /// The members of `gl_in` that the shader uses.
    pub vertex_members: Vec<&'a Field>,
    pub(super) shader: &'a Shader,
    pub(super) names: Names<'a>,
    pub(super) helpers: &'b mut Helpers,
    pub(super) precise: Precise,
    /// The subscripts that are being written as constants: see `indexing`.
    pub(super) fixed_indices: Vec<(*const Expression, u32)>,
    /// The arguments that have been evaluated before such a subscript, with the variables that hold them.
    pub(super) stored_arguments: Vec<(*const Expression, String)>,
    /// How often the expression that is being written is repeated for that.
    pub(super) copies: u32,
    pub error: Option<Error>,
    copying: Option<&'b Copying<'b>>,
}

pub fn qualifier(direction: Direction) -> &'static str {
    match direction {
        Direction::In => "",
        Direction::Out => "out ",
        Direction::InOut => "inout ",
    }
}

impl<'a, 'b> Code<'a, 'b> {
    pub fn of(shader: &'a Shader, copying: Option<&'b Copying<'b>>, helpers: &'b mut Helpers) -> Self {
        let (names, precise) = (Names(shader), Precise::of(shader));
        let (text, vertex_members, fixed_indices, stored_arguments, error) = Default::default();
        let mut code = Self {
            text,
            vertex_members,
            shader,
            names,
            helpers,
            precise,
            fixed_indices,
            stored_arguments,
            copies: 1,
            error,
            copying,
        };
        // Several shader objects may declare the same variable or function.
        let (mut initializers, mut variables, mut functions) = (Vec::new(), HashSet::new(), HashSet::new());
        for item in &shader.items {
            match *item {
                Item::Global(ref global) if shader.variables[global.variable].is_constant => code.declarator(global),
                Item::Global(Declarator { variable, ref initializer }) => {
                    if variables.insert(variable) {
                        code.declarator(&Declarator { variable, initializer: None });
                    }
                    initializers.extend(initializer.as_ref().map(|value| (variable, value)));
                }
                Item::Prototype(function) if functions.insert(function) => code.prototype(&shader.functions[function]),
                Item::Prototype(_) => {}
                Item::Definition(function) => {
                    functions.insert(function);
                    code.signature(&shader.functions[function]);
                    shader.functions[function].body.iter().for_each(|body| code.statement(body));
                }
            }
        }
        // Another shader object's initializer may read a constant one.
        initializers.sort_by_key(|(_, value)| !value.is_constant);
        code.run_function(&initializers);
        code
    }

    /// Writes the function that runs the shader. It initializes the globals, because a shader may run several times,
    /// and GLSL ES allows only constant initializers.
    fn run_function(&mut self, initializers: &[(usize, &Expression)]) {
        self.add(&format!(" void {}() {{ ", self.names.run_function()));
        self.add(&added_uniforms::read_subroutines(self.shader, |variable| self.names.variable(variable)));
        for &(variable, value) in initializers {
            self.text.go_to(value.line);
            self.add(&self.names.variable(&self.shader.variables[variable]));
            self.around(" = ", value, "; ");
        }
        if self.shader.main().is_some() {
            self.add(&(self.names.function("main") + "();"));
        }
        self.add(" }");
    }

    pub(super) fn add(&mut self, tokens: &str) {
        self.text.add(tokens);
    }

    fn signature(&mut self, function: &Function) {
        self.text.go_to(function.line);
        self.add(&format!("{} {}(", self.names.ty(function.result), self.names.function(&function.name)));
        for (at, &(direction, parameter)) in function.parameters.iter().enumerate() {
            let parameter = &self.shader.variables[parameter];
            self.add(if at > 0 { ", " } else { "" });
            self.add(qualifier(direction));
            self.add(&self.names.declaration(parameter.ty, &self.names.variable(parameter)));
        }
        self.add(")");
    }

    /// The browser wants a body for each function that any code calls. A missing one may be in another shader object,
    /// and the link checks that it is not needed, so it gets an empty one here.
    fn prototype(&mut self, function: &Function) {
        self.signature(function);
        self.add(&match function {
            Function { body: Some(_), .. } => ";".to_owned(),
            Function { result: Type::VOID, .. } => "{}".to_owned(),
            _ => format!("{{ {}; return _wva_zero; }}", self.names.declaration(function.result, "_wva_zero")),
        });
    }

    fn declarator(&mut self, declarator: &Declarator) {
        let variable = &self.shader.variables[declarator.variable];
        self.text.go_to(variable.line);
        self.add(if variable.is_constant { "const " } else { "" });
        self.add(&self.names.declaration(variable.ty, &self.names.variable(variable)));
        if let Some(value) = &declarator.initializer {
            self.around(" = ", value, "");
        }
        self.add(";");
    }

    fn block(&mut self, statements: &[Statement]) {
        self.add("{");
        statements.iter().for_each(|statement| self.statement(statement));
        self.add("}");
    }

    fn statement(&mut self, statement: &Statement) {
        self.text.go_to(statement.line);
        match (&statement.action, self.copying.and_then(|copying| copying.change_of(statement))) {
            (_, Some(Change::LeaveOut)) => {}
            (StatementKind::Loop(parts), Some(Change::RunOnce { counter, value })) => {
                let counter = &self.shader.variables[counter];
                let (declaration, ty) =
                    (self.names.declaration(counter.ty, &self.names.variable(counter)), self.names.ty(counter.ty));
                self.add(&format!("{{ {declaration} = {ty}({value}); if ("));
                self.optional(&parts.condition, ")");
                self.statement(&parts.body);
                self.add("}");
            }
            (StatementKind::Loop(parts), _) => self.loop_statement(parts),
            (StatementKind::Block(statements), _) => self.block(statements),
            (StatementKind::Declare(declarator), _) => self.declarator(declarator),
            (StatementKind::Evaluate(value), _) => self.around("", value, ";"),
            (StatementKind::If(condition, branches), _) => {
                self.around("if (", condition, ")");
                for (at, branch) in branches.iter().enumerate() {
                    self.add(if at > 0 { " else " } else { "" });
                    self.statement(branch);
                }
            }
            (StatementKind::Switch(value, statements), _) => {
                self.around("switch (", value, ")");
                self.block(statements);
            }
            (StatementKind::Label(Some(value)), _) => self.around("case ", value, ":"),
            (StatementKind::Label(None), _) => self.add("default:"),
            (StatementKind::Jump(_, Some(call)), _) if call.ty == Type::VOID => self.around("{", call, "; return;}"),
            (StatementKind::Jump(jump, value), _) => {
                self.add(match jump {
                    Jump::Break => "break",
                    Jump::Continue => "continue",
                    Jump::Return => "return ",
                    Jump::Discard => "discard",
                });
                self.optional(value, ";");
            }
        }
    }

    fn loop_statement(&mut self, parts: &Loop) {
        if !parts.tests_first {
            self.add("do ");
            self.statement(&parts.body);
            self.add(" while (");
            return self.optional(&parts.condition, ");");
        }
        let (earlier, last) = parts.start.split_at(parts.start.len().saturating_sub(1));
        self.add("{");
        earlier.iter().for_each(|statement| self.statement(statement));
        self.add("for (");
        match last {
            [statement] => self.statement(statement),
            _ => self.add(";"),
        }
        self.optional(&parts.condition, ";");
        self.optional(&parts.step, ")");
        self.statement(&parts.body);
        self.add("}");
    }

    fn optional(&mut self, value: &Option<Expression>, after: &str) {
        value.iter().for_each(|value| self.expression(value));
        self.add(after);
    }
}
