//! Writes one shader's global variables and functions.

use std::collections::HashSet;

use wva_language::{
    Base, Declarator, Direction, Expression, ExpressionKind, Field, Function, Item, Jump, Loop, Name, Scalar, Shader,
    Statement, StatementKind, Type,
};

use super::names::Names;
use super::text::Text;
use crate::analysis::{Change, Copying};

pub struct Code<'a, 'b> {
    pub text: Text,
    pub emulated: Vec<(&'static str, Type)>,
    /// The members of `gl_in` that the shader uses.
    pub vertex_members: Vec<&'a Field>,
    /// Functions that call a built-in function which one of the `kept_names` hides.
    pub wrappers: Vec<String>,
    /// The names of the uniforms and attributes in the text. They hide built-in functions of the same name.
    kept_names: &'b HashSet<Name>,
    shader: &'a Shader,
    names: Names<'a>,
    copying: Option<&'b Copying<'b>>,
}

/// Returns the template that emulates the built-in function `name`, and the type to instantiate it for.
fn emulation_source(name: &str, first_argument: Type) -> (&'static str, Type) {
    match first_argument.scalar() {
        _ if name.ends_with("4x8") => (include_str!("../shaders/packing.glsl"), Type::INT),
        Some(Scalar::Float) => (include_str!("../shaders/floats.glsl"), first_argument),
        _ => (include_str!("../shaders/integers.glsl"), first_argument),
    }
}

impl<'a, 'b> Code<'a, 'b> {
    pub fn of(shader: &'a Shader, copying: Option<&'b Copying<'b>>, kept_names: &'b HashSet<Name>) -> Self {
        let (text, names) = (Text::default(), Names(shader));
        let (emulated, vertex_members, wrappers) = Default::default();
        let mut code = Self { text, emulated, vertex_members, wrappers, kept_names, shader, names, copying };
        let mut initializers = Vec::new();
        for item in &shader.items {
            match item {
                Item::Global(global) if shader.variables[global.variable].is_constant => code.declarator(global),
                Item::Global(global) => {
                    code.declarator(&Declarator { variable: global.variable, initializer: None });
                    initializers.extend(global.initializer.as_ref().map(|value| (global.variable, value)));
                }
                Item::Prototype(function) => code.function(&shader.functions[*function], None),
                Item::Definition(function) => {
                    code.function(&shader.functions[*function], shader.functions[*function].body.as_ref())
                }
            }
        }
        code.run_function(&initializers);
        code
    }

    /// Writes the function that runs the shader. It initializes the globals, because a shader may run several times,
    /// and GLSL ES allows only constant initializers.
    fn run_function(&mut self, initializers: &[(usize, &Expression)]) {
        self.add(&format!(" void {}() {{ ", self.names.run_function()));
        for &(variable, value) in initializers {
            self.text.go_to(value.line);
            self.add(&self.names.variable(&self.shader.variables[variable]));
            self.around(" = ", value, "; ");
        }
        if self.shader.main().is_some() {
            self.add(&(self.names.mangle("main") + "();"));
        }
        self.add(" }");
    }

    fn add(&mut self, tokens: &str) {
        self.text.add(tokens);
    }

    fn function(&mut self, function: &Function, body: Option<&Statement>) {
        self.text.go_to(function.line);
        self.add(&format!("{} {}(", self.names.ty(function.result), self.names.mangle(&function.name)));
        for (at, &(direction, parameter)) in function.parameters.iter().enumerate() {
            let parameter = &self.shader.variables[parameter];
            self.add(if at > 0 { ", " } else { "" });
            self.add(match direction {
                Direction::In => "",
                Direction::Out => "out ",
                Direction::InOut => "inout ",
            });
            self.add(&self.names.declaration(parameter.ty, &self.names.variable(parameter)));
        }
        self.add(")");
        match body {
            Some(body) => self.statement(body),
            None => self.add(";"),
        }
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

    fn around(&mut self, before: &str, value: &Expression, after: &str) {
        self.add(before);
        self.expression(value);
        self.add(after);
    }

    fn call(&mut self, name: &str, call: &Expression) {
        self.leaf(name, call.line);
        self.add("(");
        for (at, argument) in call.operands.iter().enumerate() {
            self.around(if at > 0 { ", " } else { "" }, argument, "");
        }
        self.add(")");
    }

    fn wrapper(&mut self, name: &str, call: &Expression) {
        let (mut parameters, mut arguments) = (String::new(), String::new());
        for (at, operand) in call.operands.iter().enumerate() {
            let comma = if at > 0 { ", " } else { "" };
            let direction = if name == "modf" && at == 1 { "out " } else { "" };
            parameters += &format!("{comma}{direction}{} a{at}", operand.ty.base.keyword().unwrap_or_default());
            arguments += &format!("{comma}a{at}");
        }
        let (result, wrapper_name) = (self.names.ty(call.ty), format!("_wva_8{name}"));
        self.wrappers.push(format!("{result} {wrapper_name}({parameters}) {{ return {name}({arguments}); }}\n"));
        self.call(&wrapper_name, call);
    }

    fn leaf(&mut self, word: &str, line: u32) {
        self.text.go_to(line);
        self.add(word);
    }

    fn field(&mut self, owner: &Expression, name: &Name) {
        if let Base::Struct(index) = owner.ty.base
            && &*self.shader.structs[index].name == "gl_PerVertex"
            && !self.vertex_members.iter().any(|member| member.name == *name)
        {
            self.vertex_members.extend(self.shader.structs[index].fields.iter().find(|member| member.name == *name));
        }
        self.around("", owner, ".");
        self.add(&self.names.field(owner.ty, name));
    }

    /// Each operation gets parentheses, so precedence never matters.
    fn expression(&mut self, expression: &Expression) {
        let Expression { operands, line, .. } = expression;
        match &expression.form {
            ExpressionKind::Literal(text) | ExpressionKind::Undeclared(text) => self.leaf(text, *line),
            ExpressionKind::Variable(variable) => {
                self.leaf(&self.names.variable(&self.shader.variables[*variable]), *line)
            }
            ExpressionKind::Prefix(operator) => {
                self.add("(");
                self.around(operator, &operands[0], ")");
            }
            ExpressionKind::Postfix(operator) => {
                self.around("(", &operands[0], operator);
                self.add(")");
            }
            ExpressionKind::Binary(operator) | ExpressionKind::Assign(operator) => {
                self.around("(", &operands[0], " ");
                self.leaf(operator, *line);
                self.around(" ", &operands[1], ")");
            }
            ExpressionKind::Choice => {
                self.around("(", &operands[0], " ? ");
                self.expression(&operands[1]);
                self.around(" : ", &operands[2], ")");
            }
            ExpressionKind::Index => {
                self.expression(&operands[0]);
                self.around("[", &operands[1], "]");
            }
            ExpressionKind::Field(name) => self.field(&operands[0], name),
            ExpressionKind::Construct => self.call(&self.names.ty(expression.ty), expression),
            ExpressionKind::Call(function) => {
                self.call(&self.names.mangle(&self.shader.functions[*function].name), expression)
            }
            ExpressionKind::BuiltIn(name) if self.kept_names.contains(name) && expression.ty != Type::UNKNOWN => {
                self.wrapper(name, expression)
            }
            ExpressionKind::BuiltIn(name) => self.call(name, expression),
            ExpressionKind::Emulated(name) => {
                self.emulated.push(emulation_source(name, operands[0].ty));
                self.call(&format!("_wva_9{name}"), expression);
            }
            ExpressionKind::EmitVertex => self.call("_wva_emitVertex", expression),
            ExpressionKind::EndPrimitive => self.call("_wva_endPrimitive", expression),
        }
    }
}
