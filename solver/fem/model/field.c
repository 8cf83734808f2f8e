#include "solver/fem/model/field.h"
#include "mesh/util/text.h"

double field_at(const field *field, vector at, report *report) {
    double value = field->function ? field->function(at.x, at.y, field->context) : field->constant;
    bool signed_well =
        field->sign == ANY_SIGN || value > 0 || (value == 0 && field->sign == NOT_NEGATIVE);
    if (isfinite(value) && signed_well) return value;
    const char *fault = field->fault ? field->fault(at, field->context) : NULL;
    if (fault) {
        report_error(report, BAD_INPUT, field->place, "%s has no value at %s: %s", field->name,
                     spot(at).text, fault);
        return 1;
    }
    const char *need = field->sign == POSITIVE ? "positive" : "zero or positive";
    if (!isfinite(value))
        need = "finite (look for a division by zero, or a root or logarithm of a negative)";
    if (field->function)
        report_error(report, BAD_INPUT, field->place, "%s is %g at %s; it must be %s", field->name,
                     value, spot(at).text, need);
    else
        report_error(report, BAD_INPUT, field->place, "%s is %g; it must be %s", field->name, value,
                     need);
    return 1;
}
