"""Listings of one step about integers, honest and forged."""


def listing(tree):
    """Of a word, or of a tuple that applies its first part to the others."""
    entries = []

    def add(part):
        if isinstance(part, tuple):
            places = [add(inner) for inner in part]
            entries.append(" ".join(str(len(entries) - place) for place in places))
        else:
            entries.append(part)
        return len(entries) - 1

    add(tree)
    return ",".join(["steps 1", *entries])


def integer_steps(complete):
    """For each step, a listing of what it proves, and one of a falsehood that looks like that."""
    table = ("Table.leaf", ("Term.truth", "Bool.true"))
    setting = ("Setting.mk", table, complete)
    zero, one, two = (("Term.num", f"#{n}") for n in range(3))

    def of(name, *parts):
        return (
            ("Term.un", f"Unary.{name}", *parts)
            if len(parts) == 1
            else ("Term.bin", f"Binary.{name}", *parts)
        )

    def choice(kind, *parts):
        return ("Term.cond", f"Kind.{kind}", *parts)

    def closed(name, term, *arguments):
        return (name, setting, *arguments), of("integer", term), of("integer", half)

    def floor_is(bound):
        near = of("and", of("le", one, two), of(bound, two, of("add", one, one)))
        return of("iff", of("eq", one, of("floor", two)), of("and", of("integer", one), near))

    def quotient_is(bound):
        product = of("mul", one, one)
        below = [of(bound, two, of(sign, product, one)) for sign in ("sub", "add")]
        near = of("and", of("le", product, two), choice("prop", of("lt", one, zero), *below))
        body = choice("prop", of("eq", one, zero), of("eq", one, zero), near)
        return of(
            "iff", of("eq", one, of("quotient", two, one)), of("and", of("integer", one), body)
        )

    def gap(bound):
        return of("or", of("le", two, one), of(bound, two, of("add", one, one)))

    half, truth = of("div", one, two), table[1]
    first, second = ("whole", setting, "#1"), ("whole", setting, "#2")
    # The step with its arguments, and the two claims.
    steps = [
        closed("whole", one, "#1"),
        closed("integer_floor", of("floor", half), half),
        closed("integer_div", of("quotient", one, two), one, two),
        closed(
            "integer_if",
            choice("real", truth, one, two),
            "#0",
            "#0",
            one,
            two,
            truth,
            first,
            second,
        ),
        (("branch", setting, "#0", "#0", two, one, second, first), gap("ge"), gap("gt")),
        (("define_floor", setting, two, one, "checked"), floor_is("lt"), floor_is("le")),
        (("define_div", setting, two, one, one, "checked"), quotient_is("lt"), quotient_is("le")),
    ]
    steps += [closed(f"integer_{op}", of(op, one), "#0", one, first) for op in ("neg", "abs")]
    for op in ("add", "sub", "mul", "min", "max"):
        steps.append(closed(f"integer_{op}", of(op, one, two), "#0", "#0", one, two, first, second))
    return {
        step[0]: [listing(("valid", table, complete, claim, step)) for claim in claims]
        for step, *claims in steps
    }
