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
  static constexpr auto kWords = std::to_array<std::string_view>(
      {"let",     "in",       "and",      "if",          "then",     "else",      "match",
       "with",    "function", "when",     "treal_eq",    "treal_le", "treal_add", "treal_mul",
       "divides", "has_inf",  "has_sup",  "div",         "rem",      "mod",       "pow",
       "zpow",    "o",        "minimal",  "lambda",      "forall",   "exists",    "existsunique",
       "abs",     "min",      "max",      "sqrt",        "inv",      "gcd",       "lcm",
       "coprime", "real_add", "real_sub", "real_mul",    "real_div", "real_neg",  "real_lt",
       "real_le", "real_gt",  "real_ge",  "real_of_num", "real_pow", "real_abs",  "real_min",
       "real_max"});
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

std::string print(Expr term, const std::map<Expr, std::string>& names, int context) {
  const auto part = [&](std::size_t i, int inner) { return print(term[i], names, inner); };
  const auto within = [context](int own, const std::string& text) {
    return own < context ? "(" + text + ")" : text;
  };
  if (const std::optional<Infix> infix = infix_of(term->op)) {
    const int own = infix->precedence;
    const std::string right =
        term->op == Op::kPower ? term[1]->text : part(1, own + (infix->groups_left ? 1 : 0));
    return within(own, part(0, own + (infix->groups_left ? 0 : 1)) + " " +
                           std::string(infix->symbol) + " " + right);
  }
  const int argument = kApplication + 1;
  switch (term->op) {
    case Op::kReal:
    case Op::kBool: return names.at(term);
    case Op::kNumber: return within(kApplication, "&" + term->text);
    case Op::kTrue: return "T";
    case Op::kFalse: return "F";
    case Op::kNegate: return within(kApplication, "--" + part(0, argument));
    case Op::kNot: return within(kApplication, "~" + part(0, argument));
    case Op::kAbs: return within(kApplication, "abs " + part(0, argument));
    case Op::kSqrt: return within(kApplication, "sqrt (max (&0) " + part(0, argument) + ")");
    case Op::kIf:
      return within(0, "if " + part(0, 1) + " then " + part(1, 1) + " else " + part(2, 1));
    case Op::kRoot:
    case Op::kHasRoot:
      return within(kApplication,
                    (term->op == Op::kRoot ? "realcert_root (\\" : "realcert_has_root (\\") +
                        part(0, 0) + ". " + part(1, 0) + ") " + term[2]->text);
    case Op::kMin:
    case Op::kMax:
      return within(kApplication, std::string(name_of(term->op)) + " " + part(0, argument) + " " +
                                      part(1, argument));
    default: break;
  }
  std::string text = term->op == Op::kExists ? "?" : "!";
  for (const Op binder = term->op; term->op == binder; term = term[1])
    text += "(" + names.at(term[0]) + (term[0]->op == Op::kBool ? ":bool) " : ":real) ");
  text.back() = '.';
  return within(0, text + " " + print(term, names, 0));
}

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
  out << "let " << name << " =\n";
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
}

}  // namespace

std::string print_hol_light(Expr formula, const std::map<Expr, std::string>& names) {
  return print(formula, names, 0);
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
