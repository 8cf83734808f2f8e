#include "solver/case/expression.h"

#include "solver/case/formula.h"
#include "solver/platform/parallel.h"

#include <muParserDLL.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { OR_PRECEDENCE = 1, AND_PRECEDENCE = 2, COMPARISON_PRECEDENCE = 4 }; /* muparser's own */

/* muparser evaluates in place, so each thread has a parser, made when it first needs one. */
typedef struct {
    muParserHandle_t handle;
    double x, y;
    const char *fault; /* of the latest evaluation */
    struct operand {
        double value;
        int guess;
    } operands[];
} parser;

typedef struct {
    formula formula;
    const scope *scope;
    double tolerance;    /* the scope's, on this mesh */
    variable *variables; /* copies, since T is another on each mesh */
    parser *parsers[MAX_THREADS];
} compiled;

static double near(void *context, double a, double b) {
    return fabs(a - b) <= ((const compiled *)context)->tolerance;
}

/* In a where, == and != allow for the round-off in coordinates. */
static double agrees(double a, double b) {
    return fabs(a - b) <= 1e-10 * greater(fabs(a), fabs(b)) + 1e-15;
}
static double differs(double a, double b) {
    return 1 - agrees(a, b);
}

static double both(double a, double b) {
    return a != 0 && b != 0;
}
static double either(double a, double b) {
    return a != 0 || b != 0;
}

static bool evaluate_parameter(scope *scope, parameter *parameter, report *report) {
    if (parameter->state == KNOWN) return true;
    if (parameter->state == EVALUATING)
        return FAIL_AT(report, parameter->node->place,
                       "parameter \"%s\" depends on itself; give it a value", parameter->node->key);
    parameter->state = EVALUATING;
    bool evaluated = expression_number(scope, parameter->node, &parameter->value, report);
    parameter->state = KNOWN;
    return evaluated;
}

static void define_names(compiled *expression, parser *own) {
    muParserHandle_t parser = own->handle;
    const formula *formula = &expression->formula;
    mupDefineVar(parser, "x", &own->x);
    mupDefineVar(parser, "y", &own->y);
    mupDefineConst(parser, "pi", M_PI);          /* muparser's own has 13 digits */
    mupDefineFun1(parser, "log", log, true);     /* its own was base 10 in some versions */
    mupDefineFun1(parser, "asinh", asinh, true); /* its own three lose digits, or overflow */
    mupDefineFun1(parser, "acosh", acosh, true);
    mupDefineFun1(parser, "atanh", atanh, true);
    mupDefineFun1(parser, "floor", floor, true);
    mupDefineFun1(parser, "ceil", ceil, true);
    mupDefineFun2(parser, "pow", pow, true);
    mupDefineConst(parser, "slack", 1e-3 * expression->tolerance);
    mupDefineOprt(parser, "&", both, AND_PRECEDENCE, 0, true);
    mupDefineOprt(parser, "|", either, OR_PRECEDENCE, 0, true);
    mupDefineOprt(parser, "~", agrees, COMPARISON_PRECEDENCE, 0, true);
    mupDefineOprt(parser, "#", differs, COMPARISON_PRECEDENCE, 0, true);
    mupDefineFunUserData2(parser, "near", near, expression, false);
    char name[16];
    for (int i = 0; i < formula->use_count; i++) {
        (void)snprintf(name, sizeof name, "p%d", formula->uses[i]);
        mupDefineConst(parser, name, expression->scope->parameters[formula->uses[i]].value);
    }
    for (int i = 0; i < formula->variable_count; i++) {
        (void)snprintf(name, sizeof name, "v%d", formula->variables[i]);
        mupDefineVar(parser, name, &own->operands[i].value);
    }
}

/* That of the calling thread; NULL if memory runs out. It outlives the task that makes it, so no
 * arena owns it. */
static parser *parser_of(compiled *expression) {
    parser **own = &expression->parsers[parallel_task_number()];
    if (*own) return *own;
    parser *made = calloc(1, sizeof *made + (size_t)expression->formula.variable_count *
                                                sizeof *made->operands);
    if (made) made->handle = mupCreate(muBASETYPE_FLOAT);
    if (!made || !made->handle) {
        free(made);
        return NULL;
    }
    define_names(expression, made);
    mupSetExpr(made->handle, expression->formula.text);
    *own = made;
    return made;
}

static void release_parsers(void *object) {
    compiled *expression = object;
    for (int i = 0; i < MAX_THREADS; i++) {
        if (expression->parsers[i]) mupRelease(expression->parsers[i]->handle);
        free(expression->parsers[i]);
    }
}

/* A comparison, min or max would hide a variable that has no value, so that spoils the whole. */
static double evaluate(double x, double y, void *context) {
    compiled *expression = context;
    parser *own = parser_of(expression);
    if (!own) return NAN;
    own->x = x;
    own->y = y;
    own->fault = NULL;
    for (int i = 0; i < expression->formula.variable_count; i++)
        own->operands[i].value = variable_at(&expression->variables[i], (vector){x, y},
                                             &own->operands[i].guess, &own->fault);
    double value = mupEval(own->handle);
    return mupError(own->handle) || own->fault ? NAN : value;
}

static const char *fault_of(vector at, void *context) {
    evaluate(at.x, at.y, context);
    const parser *own = parser_of(context);
    return own ? own->fault : "there is no memory left to evaluate it";
}

static bool compile(arena *arena, scope *scope, const tree *node, compiled *expression) {
    const formula *formula = &expression->formula;
    for (int i = 0; i < formula->use_count; i++) {
        if (!evaluate_parameter(scope, &scope->parameters[formula->uses[i]], arena->report))
            return false;
        scope->parameters[formula->uses[i]].used = true;
    }
    if (!NEW(arena, expression->variables, formula->variable_count) ||
        !arena_adopt(arena, expression, release_parsers))
        return false;
    for (int i = 0; i < formula->variable_count; i++) {
        scope->variables[formula->variables[i]].used = true;
        expression->variables[i] = scope->variables[formula->variables[i]];
    }
    const parser *own = parser_of(expression);
    if (!own) return FAIL(arena->report, NO_RESOURCES, "out of memory while reading an expression");
    if (!mupError(own->handle)) {
        mupEval(own->handle); /* it parses on first use */
        if (!mupError(own->handle)) return true;
    }
    /* Its own message passes through a buffer that all threads share. */
    return FAIL_AT(arena->report, node->place,
                   "cannot read \"%.200s\"; check the operators and the number of arguments to "
                   "each function (a decimal comma makes one more)",
                   node->text);
}

static bool from_text(arena *arena, scope *scope, const tree *node, field *field) {
    SCRATCH(scratch, arena->report);
    formula formula;
    compiled *expression;
    char *end;
    if (!formula_translate(&scratch, scope, node, &formula)) return false;
    field->constant = strtod(formula.text, &end);
    if (!*end) return true;
    if (!NEW(&scratch, expression, 1)) return false;
    *expression = (compiled){formula, scope, .tolerance = scope->tolerance};
    if (!compile(&scratch, scope, node, expression)) return false;
    if (!formula.spatial) {
        field->constant = evaluate(0, 0, expression);
        return true;
    }
    arena_absorb(arena, &scratch);
    field->constant = 0;
    field->function = evaluate;
    field->context = expression;
    field->is_expression = true;
    field->fault = fault_of;
    return true;
}

bool expression_field(arena *arena, scope *scope, const tree *node, const char *name, field *out) {
    if (!node) return true;
    *out =
        (field){name, node->place, node->number, node->function, node->context, .sign = out->sign};
    if (node->kind == TREE_TEXT && !from_text(arena, scope, node, out)) return false;
    if (!out->function) field_at(out, (vector){0, 0}, arena->report);
    return report_clean(arena->report);
}

static bool constant(scope *scope, const tree *node, field field, double *number, report *report) {
    SCRATCH(scratch, report);
    if (!node) return true;
    const char *name = node->key ? node->key : "a coordinate";
    if (!expression_field(&scratch, scope, node, name, &field)) return false;
    *number = field.constant;
    return !field.function ||
           FAIL_AT(report, node->place,
                   "%s cannot vary with x or y, or with a field; give a number", name);
}

bool expression_number(scope *scope, const tree *node, double *number, report *report) {
    return constant(scope, node, (field){.sign = ANY_SIGN}, number, report);
}

bool expression_positive(scope *scope, const tree *node, double *number, report *report) {
    return constant(scope, node, (field){.sign = POSITIVE}, number, report);
}

bool expression_not_negative(scope *scope, const tree *node, double *number, report *report) {
    return constant(scope, node, (field){.sign = NOT_NEGATIVE}, number, report);
}

bool expression_whole(scope *scope, const tree *node, int least, int most, int *number,
                      report *report) {
    double value = *number;
    if (!expression_number(scope, node, &value, report)) return false;
    if (node && (value < least || value > most || value != floor(value)))
        return FAIL_AT(report, node->place, "%s is %g; it must be a whole number from %d to %d",
                       node->key, value, least, most);
    *number = (int)value;
    return true;
}

bool expression_point(scope *scope, const tree *node, vector *point, report *report) {
    return node && expression_number(scope, node->first, &point->x, report) &&
           expression_number(scope, node->last, &point->y, report);
}

static bool check_name(const char *name, const char *place, const char *what, report *report) {
    if (!name[formula_name_length(name)] && strcmp(name, "x") != 0 && strcmp(name, "y") != 0 &&
        strcmp(name, "pi") != 0)
        return true;
    return FAIL_AT(report, place,
                   "\"%s\" cannot name a %s; use a letter and then letters, digits or _, other "
                   "than x, y and pi",
                   name, what);
}

variable *scope_variable(const scope *scope, const char *name) {
    for (int i = 0; i < scope->variable_count; i++)
        if (!strcmp(scope->variables[i].name, name)) return &scope->variables[i];
    return NULL;
}

variable *scope_declare(arena *arena, scope *scope, const char *name, const char *place) {
    const char *rival = scope_variable(scope, name) ? scope_variable(scope, name)->place : NULL;
    for (int i = 0; i < scope->count; i++)
        if (!strcmp(scope->parameters[i].node->key, name))
            rival = scope->parameters[i].node->key_place;
    if (rival) {
        report_error(arena->report, BAD_INPUT, rival, "\"%s\" also names %s (%s); rename one", name,
                     strcmp(name, "T") != 0 ? "a field"
                                            : "a field, or the temperature that heat gives",
                     place);
        return NULL;
    }
    variable added = {name, place, .outside = NAN, .missing = NAN};
    if (!check_name(name, place, "field", arena->report) ||
        !APPEND(arena, scope->variables, scope->variable_count, added))
        return NULL;
    return &scope->variables[scope->variable_count - 1];
}

bool scope_create(arena *arena, const tree *parameters, scope *out) {
    *out = (scope){.tolerance = 1e-9};
    if (tree_count(parameters) > MAX_PARAMETERS)
        return FAIL_AT(arena->report, parameters->place,
                       "there are over %d parameters, which is the limit", MAX_PARAMETERS);
    if (!NEW(arena, out->parameters, tree_count(parameters))) return false;
    TREE_EACH (node, parameters) {
        if (!check_name(node->key, node->key_place, "parameter", arena->report)) return false;
        out->parameters[out->count++].node = node;
    }
    for (int i = 0; i < out->count; i++)
        if (!evaluate_parameter(out, &out->parameters[i], arena->report)) return false;
    return true;
}
