//! Writes expressions. Each operation gets parentheses, so precedence never matters.

use wva_language::{Direction, Expression, ExpressionKind, Name, Scalar, Type};

use super::code::{Code, qualifier};

/// One component of a constant.
fn literal(scalar: Scalar, value: f64) -> String {
    match scalar {
        Scalar::Float => format!("uintBitsToFloat({}u)", (value as f32).to_bits()),
        _ => format!("{}u", value as i64 as u32),
    }
}

impl Code<'_, '_> {
    pub(super) fn around(&mut self, before: &str, value: &Expression, after: &str) {
        self.add(before);
        self.expression(value);
        self.add(after);
    }

    fn leaf(&mut self, word: &str, line: u32) {
        self.text.go_to(line);
        self.add(word);
    }

    fn call(&mut self, name: &str, call: &Expression) {
        self.leaf(name, call.line);
        self.add("(");
        for (at, argument) in call.operands.iter().enumerate() {
            self.around(if at > 0 { ", " } else { "" }, argument, "");
        }
        self.add(")");
    }

    /// The function that an expression calls, if it is a call.
    fn callee(&mut self, call: &Expression) -> Option<String> {
        Some(match &call.form {
            ExpressionKind::Construct => self.names.ty(call.ty),
            ExpressionKind::Call(function) => self.names.function(&self.shader.functions[*function].name),
            ExpressionKind::BuiltIn(name) => name.to_string(),
            ExpressionKind::Emulated(name) => self.helpers.emulate(name, call.operands[0].ty),
            ExpressionKind::EmitVertex => "_wva_emitVertex".to_owned(),
            ExpressionKind::EndPrimitive => "_wva_endPrimitive".to_owned(),
            _ => return None,
        })
    }

    /// Gives a function that makes a call without a result, and returns a `bool`.
    fn with_result(&mut self, call: &Expression, callee: &str) -> String {
        let own =
            if let ExpressionKind::Call(function) = call.form { self.shader.functions.get(function) } else { None };
        let (mut parameters, mut arguments) = (Vec::new(), Vec::new());
        for (at, operand) in call.operands.iter().enumerate() {
            let is_target = call.targets().iter().any(|target| std::ptr::eq(target, operand));
            let direction =
                own.map_or(if is_target { Direction::Out } else { Direction::In }, |own| own.parameters[at].0);
            arguments.push(format!("_wva_argument{at}"));
            parameters.push(qualifier(direction).to_owned() + &self.names.declaration(operand.ty, &arguments[at]));
        }
        let (parameters, arguments) = (parameters.join(", "), arguments.join(", "));
        let prototype = own.map(|_| format!("void {callee}({parameters}); ")).unwrap_or_default();
        self.helpers.define(format!("{prototype}bool @call({parameters}) {{ {callee}({arguments}); return true; }}"))
            + "call"
    }

    /// The prefix of the helpers that carry a struct or an array through `?:` or `,`.
    fn register(&mut self, ty: Type) -> Option<String> {
        let is_aggregate = ty.length.is_some() || self.shader.struct_of(ty).is_some();
        (is_aggregate && !self.shader.has_sampler(ty)).then(|| self.helpers.register(self.names, ty))
    }

    /// Writes an operand of `?:` or `,`. One of a type that WebGL refuses there becomes a `bool`.
    pub(super) fn operand(&mut self, before: &str, operand: &Expression) {
        self.add(before);
        if operand.form == ExpressionKind::Choice && self.constant_choice(operand).is_none() {
            // It stores its own result, so a chain nests no deeper than it did.
            self.choice(operand);
        } else if let Some(register) = self.register(operand.ty) {
            self.around(&(register + "store("), operand, ")");
        } else if operand.ty == Type::VOID
            && self.variable_index(operand).is_none()
            && let Some(callee) = self.callee(operand)
        {
            let wrapper = self.with_result(operand, &callee);
            self.call(&wrapper, operand);
        } else {
            self.expression(operand);
        }
    }

    /// `write` must write operators that pick an `operand` of this type as their result.
    pub(super) fn selection(&mut self, ty: Type, write: impl FnOnce(&mut Self)) {
        let load = self.register(ty).map(|register| register + "load");
        self.add(&(load.unwrap_or_default() + "(("));
        write(self);
        self.add("))");
    }

    /// The side that a choice between constant structs or arrays takes. A call of a helper would not be constant.
    fn constant_choice<'e>(&self, choice: &'e Expression) -> Option<&'e Expression> {
        let [condition, first, second] = &choice.operands[..] else { return None };
        let is_due = choice.is_constant && choice.ty.shape().is_none() && first.ty == second.ty;
        is_due.then(|| self.shader.value(condition))?.map(|value| if value == [0.0] { second } else { first })
    }

    fn choice(&mut self, choice: &Expression) {
        self.around("(", &choice.operands[0], "");
        self.operand(" ? ", &choice.operands[1]);
        self.operand(" : ", &choice.operands[2]);
        self.add(")");
    }

    fn field(&mut self, owner: &Expression, name: &Name) {
        if let Some(declared) = self.shader.struct_of(owner.ty)
            && &*declared.name == "gl_PerVertex"
            && !self.vertex_members.iter().any(|member| member.name == *name)
        {
            self.vertex_members.extend(declared.fields.iter().find(|member| member.name == *name));
        }
        self.around("", owner, ".");
        self.add(&self.names.field(owner.ty, name));
    }

    /// Writes an operation that contributes to a `precise` value.
    fn precise_operation(&mut self, operation: &Expression) {
        let keep = self.helpers.precise(self.names, operation.ty);
        // An operator becomes a function, so that a target is evaluated once, and a chain nests no deeper than it did.
        let (direction, body) = match &operation.form {
            ExpressionKind::Binary(operator) => ("", format!("return {keep}(x {operator} y);")),
            ExpressionKind::Assign(operator) => ("inout ", format!("x {operator} y; return x = {keep}(x);")),
            ExpressionKind::Prefix(operator) => ("inout ", format!("return x = {keep}({operator}x);")),
            ExpressionKind::Postfix(operator) => {
                ("inout ", format!("{} old = x{operator}; x = {keep}(x); return old;", self.names.ty(operation.ty)))
            }
            _ => {
                self.add(&(keep + "("));
                self.operation(operation);
                return self.add(")");
            }
        };
        let parameters =
            operation.operands.iter().zip(["x", "y"]).map(|(each, name)| self.names.declaration(each.ty, name));
        let (result, parameters) = (self.names.ty(operation.ty), parameters.collect::<Vec<_>>().join(", "));
        let function = self.helpers.define(format!("{result} @operate({direction}{parameters}) {{ {body} }}"));
        self.call(&(function + "operate"), operation);
    }

    pub(super) fn expression(&mut self, expression: &Expression) {
        // Variable indices repeat their operands, so the work must stop with the text.
        if self.text.is_full() || self.error.is_some() {
            return;
        }
        if let Some(value) = self.stored_argument(expression) {
            return self.leaf(&value, expression.line);
        }
        match self.variable_index(expression) {
            Some(element) => self.select_by_index(expression, element),
            None if self.precise.has(expression) => self.precise_operation(expression),
            None => self.operation(expression),
        }
    }

    fn operation(&mut self, expression: &Expression) {
        let Expression { operands, line, ty, .. } = expression;
        // A call of an emulated function would not be constant. The browser may round any other call otherwise than we
        // have, for an array's size or a loop's bound.
        if let (ExpressionKind::BuiltIn(_) | ExpressionKind::Emulated(_), Some(scalar)) =
            (&expression.form, ty.scalar())
            && let Some(value) = self.shader.value(expression)
        {
            let components: Vec<String> = value.into_iter().map(|each| literal(scalar, each)).collect();
            return self.leaf(&format!("{}({})", self.names.ty(*ty), components.join(", ")), *line);
        }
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
            ExpressionKind::Binary(operator) if &**operator == "," => self.selection(*ty, |code| {
                code.operand("", &operands[0]);
                code.operand(", ", &operands[1]);
            }),
            ExpressionKind::Binary(operator) | ExpressionKind::Assign(operator) => {
                self.around("(", &operands[0], " ");
                self.leaf(operator, *line);
                self.around(" ", &operands[1], ")");
            }
            ExpressionKind::Choice => match self.constant_choice(expression) {
                Some(side) => self.expression(side),
                None => self.selection(*ty, |code| code.choice(expression)),
            },
            ExpressionKind::Index => {
                self.expression(&operands[0]);
                match self.fixed_index(expression) {
                    Some(index) => self.add(&format!("[{index}]")),
                    None => self.around("[", &operands[1], "]"),
                }
            }
            ExpressionKind::Field(name) => self.field(&operands[0], name),
            _ => {
                let callee = self.callee(expression).unwrap_or_default();
                self.call(&callee, expression);
            }
        }
    }
}
