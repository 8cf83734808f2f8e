"""The values of a case: numbers, and expressions that Python reads as Airy does."""
import re
from functools import lru_cache


@lru_cache(maxsize=1000)
def compiled(text):
    return compile(text, "formula", "eval")


def evaluate(value, x, y, **names):
    """At a point, or at arrays of them."""
    return (eval(compiled(value), {"x": x, "y": y, **names}) if isinstance(value, str) else value) + 0.0 * x


def substitute(value, **texts):
    if not isinstance(value, str):
        return value
    return re.sub(r"\b[A-Za-z]\w*", lambda name: f"({texts[name[0]]})" if name[0] in texts else name[0], value)


def weighted_sum(factors, values):
    terms = [(float(factor), value) for factor, value in zip(factors, values) if factor and value]
    if not any(isinstance(value, str) for _, value in terms):
        return sum(factor * value for factor, value in terms)
    return " + ".join(f"({factor!r})*({value})" for factor, value in terms)


def times(factor, value):
    if isinstance(value, list):
        return [times(factor, component) for component in value]
    return value if factor == 1 else weighted_sum([factor], [value])
