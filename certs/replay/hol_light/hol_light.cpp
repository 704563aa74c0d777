#include "certs/replay/hol_light/hol_light.hpp"

#include <algorithm>
#include <array>
#include <ostream>

#include "certs/replay/hol_light/listing.hpp"

namespace realcert::replay {
namespace {

constexpr auto kLibrary = std::to_array<std::string_view>({
#include "hol_light_library.inc"
});

// A statement with shared parts may be exponentially longer in print than its steps.
constexpr double kLongestStatement = 1e6;

/// The alphabetic keywords, infixes, binders and overloaded names of plain HOL Light, and the
/// constants that statements use.
bool is_reserved(const std::string& name) {
  static constexpr auto kWords =
      std::to_array<std::string_view>({"let",         "in",          "and",      "if",
                                       "then",        "else",        "match",    "with",
                                       "function",    "when",        "treal_eq", "treal_le",
                                       "treal_add",   "treal_mul",   "divides",  "has_inf",
                                       "has_sup",     "div",         "rem",      "mod",
                                       "pow",         "zpow",        "o",        "minimal",
                                       "lambda",      "forall",      "exists",   "existsunique",
                                       "abs",         "min",         "max",      "sqrt",
                                       "inv",         "gcd",         "lcm",      "coprime",
                                       "real_add",    "real_sub",    "real_mul", "real_div",
                                       "real_neg",    "real_lt",     "real_le",  "real_gt",
                                       "real_ge",     "real_of_num", "real_pow", "real_abs",
                                       "real_min",    "real_max",    "integer",  "realcert_floor",
                                       "realcert_div"});
  const bool shouts =
      std::ranges::all_of(name, [](char c) { return (c >= 'A' && c <= 'Z') || c == '_'; });
  return std::ranges::count(kWords, name) > 0 || name == "T" || name == "F" ||
         (shouts && name.size() > 1);
}

struct Infix {
  std::string_view symbol;
  int precedence = 0;
  bool groups_left = false;
};

std::optional<Infix> infix_of(Op op) {
  switch (op) {
    case Op::kIff: return Infix{"<=>", 2};
    case Op::kImplies: return Infix{"==>", 4};
    case Op::kOr: return Infix{"\\/", 6};
    case Op::kAnd: return Infix{"/\\", 8};
    case Op::kAdd: return Infix{"+", 16};
    case Op::kSubtract: return Infix{"-", 18, true};
    case Op::kMultiply: return Infix{"*", 20};
    case Op::kDivide: return Infix{"/", 22, true};
    case Op::kPower: return Infix{"pow", 24, true};
    default: break;
  }
  if (kind_of(op) == OpKind::kComparison) return Infix{name_of(op), 12};
  return std::nullopt;
}

constexpr int kApplication = 100;
constexpr int kArgument = 101;

class Printer {
 public:
  explicit Printer(const std::map<Expr, std::string>& names) : names_(names) {}

  std::string text(Expr formula) && {
    write(formula, 0);
    return std::move(text_);
  }

 private:
  static int precedence(Expr term) {
    if (const std::optional<Infix> infix = infix_of(term->op)) return infix->precedence;
    if (term->op == Op::kIf || term->op == Op::kExists || term->op == Op::kForall) return 0;
    return term->arguments.empty() && term->op != Op::kNumber ? kArgument : kApplication;
  }

  void write(Expr term, int context) {
    const bool enclosed = precedence(term) < context;
    if (enclosed) text_ += '(';
    write(term);
    if (enclosed) text_ += ')';
  }

  void after(std::string_view words, Expr term, int context = kArgument) {
    text_ += words;
    write(term, context);
  }

  void write_infix(Expr term, const Infix& infix) {
    write(term[0], infix.precedence + (infix.groups_left ? 0 : 1));
    text_.append(" ").append(infix.symbol).append(" ");
    if (term->op == Op::kPower) {
      text_ += term[1]->text;
    } else {
      write(term[1], infix.precedence + (infix.groups_left ? 1 : 0));
    }
  }

  void write_quantifier(Expr term) {
    text_ += term->op == Op::kExists ? "?" : "!";
    for (const Op binder = term->op; term->op == binder; term = term[1]) {
      text_ += "(" + names_.at(term[0]) + ":";
      for (std::size_t i = 0; i < term[0]->arity; ++i) text_ += "real->";
      text_ += term[0]->op == Op::kBool ? "bool) " : "real) ";
    }
    text_.back() = '.';
    after(" ", term, 0);
  }

  void write(Expr term) {
    if (const std::optional<Infix> infix = infix_of(term->op)) return write_infix(term, *infix);
    switch (term->op) {
      case Op::kReal:
      case Op::kFunction:
      case Op::kBool: text_ += names_.at(term); break;
      case Op::kNumber: text_ += "&" + term->text; break;
      case Op::kTrue: text_ += "T"; break;
      case Op::kFalse: text_ += "F"; break;
      case Op::kNegate: after("--", term[0]); break;
      case Op::kNot: after("~", term[0]); break;
      case Op::kAbs: after("abs ", term[0]); break;
      case Op::kInteger: after("integer ", term[0]); break;
      case Op::kFloor: after("realcert_floor ", term[0]); break;
      case Op::kQuotient:
        after("realcert_div ", term[0]);
        after(" ", term[1]);
        break;
      case Op::kApply:
        write(term[0], kApplication);
        after(" ", term[1]);
        break;
      case Op::kSqrt:
        after("sqrt (max (&0) ", term[0]);
        text_ += ')';
        break;
      case Op::kIf:
        after("if ", term[0], 1);
        after(" then ", term[1], 1);
        after(" else ", term[2], 1);
        break;
      case Op::kRoot:
      case Op::kHasRoot:
        after(term->op == Op::kRoot ? "realcert_root (\\" : "realcert_has_root (\\", term[0]);
        after(". ", term[1], 0);
        text_ += ") " + term[2]->text;
        break;
      case Op::kMin:
      case Op::kMax:
        after(std::string(name_of(term->op)) + " ", term[0]);
        after(" ", term[1]);
        break;
      default: write_quantifier(term);
    }
  }

  const std::map<Expr, std::string>& names_;
  std::string text_;
};

double printed_size(Expr formula) {
  std::map<Expr, double> sizes;
  for (const Expr term : subexpressions({formula})) {
    double size = 1;
    for (const Expr argument : term->arguments) size += sizes.at(argument);
    sizes[term] = size;
  }
  return sizes.at(formula);
}

std::map<Expr, std::string> names_in(Theorem theorem) {
  return name_variables(expressions_of(ancestry(theorem)), is_reserved);
}

void write_theorem(std::ostream& out, const Lowered& section, const std::string& name) {
  const std::map<Expr, std::string> names = names_in(section.theorem);
  for (const Gap& gap : section.gaps)
    out << "(* The lemma of step " << gap.step << " is a hypothesis. It needs " << gap.reason
        << ". *)\n";
  const std::string general = section.divides_plainly ? name + "_GENERAL" : name;
  out << "let " << general << " =\n";
  if (printed_size(section.theorem->conclusion) > kLongestStatement) {
    out << "  Realcert_replay.run\n";
  } else {
    out << "  Realcert_replay.theorem\n    (fun () -> `"
        << print_hol_light(section.theorem->conclusion, names) << "`)\n    " << section.gaps.size()
        << '\n';
  }
  out << "    \"\n";
  write_steps(out, section.theorem, names);
  out << "\";;\n";
  if (general != name) out << "let " << name << " = Realcert_replay.at_zero " << general << ";;\n";
}

}  // namespace

std::string print_hol_light(Expr formula, const std::map<Expr, std::string>& names) {
  return Printer(names).text(formula);
}

void write_hol_light_steps(std::ostream& out, Theorem theorem) {
  write_steps(out, theorem, names_in(theorem));
}

void write_hol_light_script(std::ostream& out, const std::vector<Lowered>& sections,
                            const std::string& name, bool with_library) {
  out << "(* Written by realcert. "
      << (with_library ? "It needs nothing but HOL Light. The theorems are at the end."
                       : "Load realcert.ml first.")
      << " *)\n\n";
  for (const std::string_view part : kLibrary) out << (with_library ? part : "");
  for (std::size_t i = 0; i < sections.size(); ++i) {
    if (sections[i].theorem != nullptr)
      write_theorem(out, sections[i],
                    sections.size() == 1 ? name : name + "_" + std::to_string(i + 1));
  }
}

}  // namespace realcert::replay
