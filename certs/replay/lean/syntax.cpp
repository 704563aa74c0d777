#include "certs/replay/lean/syntax.hpp"

#include <algorithm>
#include <regex>

#include "certs/checker/text.hpp"
#include "certs/replay/lean/outline.hpp"
#include "certs/replay/lean/vocabulary.hpp"

namespace realcert::replay::lean {
namespace {

constexpr int kArgument = 1024;

// Between blanks. Those with an underscore or an inner capital are left out, as such names are
// always escaped.
constexpr std::string_view kKeywords =
    " Prop Sort Type abbrev alias at attribute axiom bif break by calc catch class coinductive"
    " continue def deprecate deriving do dsimproc elab else end example exists export extends"
    " finally for forall from fun generalizing have hiding idbg if import in include inductive"
    " infix infixl infixr initialize instance lemma let local macro match matches meta mut"
    " mutual namespace nofun nomatch noncomputable nonrec notation notation3 omit opaque open"
    " partial postfix prefix private protected public recall renaming repeat reprove return says"
    " scoped seal section show simproc sorry structure sudo suffices syntax then theorem to try"
    " universe unless unsafe unseal until using variable variables whatsnew where while with ";

/// Latin and small Greek letters, and then also digits, subscripts and primes.
bool is_plain(const std::string& name) {
  static const std::regex kPattern(
      "([A-Za-z]|\xCE[\xB1-\xBA\xBC-\xBF]|\xCF[\x81-\x89])"
      "([a-z0-9']|_[0-9]|_[A-Za-z]$|\xCE[\xB1-\xBA\xBC-\xBF]|\xCF[\x81-\x89]|\xE2\x82[\x80-\x89])"
      "*");
  return name.size() < 100 && std::regex_match(name, kPattern) &&
         kKeywords.find(" " + name + " ") == std::string_view::npos;
}

/// As hypotheses are named.
bool is_generated(const std::string& name) {
  return name.size() > 1 && name[0] == 'h' &&
         name.find_first_not_of("0123456789", 1) == std::string::npos;
}

/// What is left can stand between guillemets, and starts or ends no comment or string.
std::string quotable(const std::string& name) {
  std::string stem = checker::printable(name);
  std::ranges::replace_if(
      stem,
      [](unsigned char c) { return c < 0x80 && std::isalnum(c) == 0 && c != '.' && c != '\''; },
      '_');
  const bool unusable = stem.empty() || stem == "_" || stem.find("«") != std::string::npos ||
                        stem.find("»") != std::string::npos;
  return unusable ? "v" : stem;
}

/// A variable hides no lemma: no helper, no gap, and no part of the theorem. With a dot in the
/// theorem's name, Lean would read Group.NAME_part_1 as a field of a variable called Group.
checker::Spelling spelling_beside(const std::string& theorem, Library library) {
  const auto clean = [theorem](const std::string& name) {
    const std::string stem = quotable(name);
    // A second variable called step would become step_1.
    const bool hides = stem.starts_with("realcert_") || (stem + "_").starts_with("step_") ||
                       stem.starts_with(theorem + "_part");
    return hides ? (theorem.starts_with('v') ? "w_" : "v_") + stem : stem;
  };
  const auto reserved = [theorem, library](const std::string& name) {
    if (library != Library::kMathlib && name == "Realcert") return true;
    if (library == Library::kCore && name == "R") return true;
    return is_generated(name) || is_in_vocabulary(name) || theorem.starts_with(name + ".");
  };
  return {clean, reserved, "_"};
}

struct Infix {
  std::string_view symbol;
  int precedence = 0;
  int left = 0;
  int right = 0;
};

std::optional<Infix> infix_of(Op op) {
  switch (op) {
    case Op::kIff: return Infix{"↔", 20, 21, 21};
    case Op::kImplies: return Infix{"→", 25, 26, 25};
    case Op::kOr: return Infix{"∨", 30, 31, 30};
    case Op::kAnd: return Infix{"∧", 35, 36, 35};
    case Op::kLess: return Infix{"<", 50, 51, 51};
    case Op::kLessEqual: return Infix{"≤", 50, 51, 51};
    case Op::kGreater: return Infix{">", 50, 51, 51};
    case Op::kGreaterEqual: return Infix{"≥", 50, 51, 51};
    case Op::kEqual: return Infix{"=", 50, 51, 51};
    case Op::kAdd: return Infix{"+", 65, 65, 66};
    case Op::kSubtract: return Infix{"-", 65, 65, 66};
    case Op::kMultiply: return Infix{"*", 70, 70, 71};
    case Op::kDivide: return Infix{"/", 70, 70, 71};
    case Op::kPower: return Infix{"^", 75, 76, 75};
    default: return std::nullopt;
  }
}

/// Whether it has no part from which Lean could tell that it is real.
bool is_numeral(Expr term) {
  if (!term->is_arithmetic()) return false;
  return term->free.empty() && std::ranges::all_of(term->arguments, is_numeral);
}

/// Whether Lean decides it without being told to reason classically.
bool is_decidable(Expr formula) {
  if (formula->is_comparison()) return true;
  return kind_of(formula->op) == OpKind::kConnective &&
         std::ranges::all_of(formula->arguments, is_decidable);
}

}  // namespace

std::string atomic(const std::string& text) {
  int depth = 0;
  for (const char c : text) {
    depth += c == '(' ? 1 : c == ')' ? -1 : 0;
    if (c == ' ' && depth == 0) return "(" + text + ")";
  }
  return text;
}

bool is_declaration_name(const std::string& name) {
  static const std::regex kPattern("[A-Za-z][A-Za-z0-9_']*(\\.[A-Za-z][A-Za-z0-9_']*)*");
  return name.size() < 1000 && std::regex_match(name, kPattern) && !is_in_vocabulary(name) &&
         kKeywords.find(" " + name + " ") == std::string_view::npos;
}

Syntax::Syntax(bool numbered, const std::string& theorem, Library library)
    : numbered_(numbered), library_(library), given_(spelling_beside(theorem, library)) {}

std::string Syntax::type_of(Expr variable) const {
  std::string type = variable->op == Op::kBool ? "Prop" : reals();
  for (std::size_t i = 0; i < variable->arity; ++i) type += " → " + reals();
  return type;
}

const std::string& Syntax::name(Expr variable) {
  std::string& known = names_[variable];
  if (!known.empty()) return known;
  known = given_.give(variable->text.substr(numbered_ ? variable->text.find(':') + 1 : 0));
  if (!is_plain(known)) known = "«" + known + "»";
  return known;
}

std::string Syntax::print(Expr expression) {
  constexpr std::size_t kLongest = 10'000'000;
  if (tree_size(expression, kLongest) >= kLongest)
    throw Unreplayable("written out for Lean, a formula has more than 10000000 parts");
  return print(expression, 0);
}

std::string Syntax::typed(Expr term, int context) {
  return is_numeral(term) ? "(" + print(term, 0) + " : " + reals() + ")" : print(term, context);
}

std::string Syntax::argument(Expr expression) { return typed(expression, kArgument); }

std::string Syntax::factor(Expr term) { return print(term, infix_of(Op::kMultiply).value().left); }

std::string Syntax::binders(const std::vector<Expr>& variables) {
  std::string text;
  for (std::size_t i = 0; i < variables.size(); ++i) {
    if (i == 0 || variables[i - 1]->op != variables[i]->op) text += i == 0 ? "(" : " (";
    text += name(variables[i]) + " ";
    if (i + 1 == variables.size() || variables[i + 1]->op != variables[i]->op)
      text.append(": ").append(type_of(variables[i])) += ")";
  }
  return text;
}

std::string Syntax::function(Expr variable, Expr body) {
  const std::string head = "fun " + name(variable) + " : " + reals() + " => ";
  return head + typed(body, 0);
}

// A condition with a Boolean variable names its instance, which then survives substitution.
std::string Syntax::conditional(Expr term) {
  if (library_ != Library::kCore && is_decidable(term[0])) {
    const std::string condition = "if " + print(term[0], 1);
    const std::string first = " then " + typed(term[1], 1);
    return condition + first + " else " + typed(term[2], 1);
  }
  const std::string condition = "@ite _ " + argument(term[0]) + " (Classical.propDecidable _) ";
  const std::string first = argument(term[1]);
  return condition + first + " " + argument(term[2]);
}

std::string Syntax::application(Expr term) {
  const bool core = library_ == Library::kCore;
  const std::map<Op, const char*> heads = {{Op::kAbs, "Realcert.absolute"},
                                           {Op::kSqrt, core ? "Realcert.squareRoot" : "Real.sqrt"},
                                           {Op::kMin, "min"},
                                           {Op::kMax, "max"},
                                           {Op::kInteger, "Realcert.IsInteger"},
                                           {Op::kFloor, "Realcert.floor"},
                                           {Op::kQuotient, "Realcert.quotient"},
                                           {Op::kApply, ""},
                                           {Op::kRoot, "Realcert.zero"},
                                           {Op::kHasRoot, "Realcert.HasZero"}};
  std::string text = heads.at(term->op);
  if (term->is_binder()) return text + " (" + function(term[0], term[1]) + ") " + term[2]->text;
  for (const Expr part : term->op == Op::kApply ? spine_of(term) : term->arguments)
    text += (text.empty() ? "" : " ") + argument(part);
  return text;
}

std::string Syntax::print(Expr term, int context) {
  const auto within = [context](int own, const std::string& text) {
    return own < context ? "(" + text + ")" : text;
  };
  const bool unequal = term->op == Op::kNot && term[0]->op == Op::kEqual;
  if (const std::optional<Infix> infix = infix_of(unequal ? Op::kEqual : term->op)) {
    const Expr whole = unequal ? term[0] : term;
    const bool untyped = whole->is_comparison() && is_numeral(whole[1]);
    const std::string left = untyped ? typed(whole[0], infix->left) : print(whole[0], infix->left);
    return within(infix->precedence, left + " " + std::string(unequal ? "≠" : infix->symbol) + " " +
                                         print(whole[1], infix->right));
  }
  switch (term->op) {
    case Op::kReal:
    case Op::kFunction:
    case Op::kBool: return name(term);
    case Op::kNumber: return term->text;
    case Op::kTrue: return "True";
    case Op::kFalse: return "False";
    case Op::kNegate: return within(70, "-" + print(term[0], 75));
    case Op::kNot: return within(40, "¬" + print(term[0], kArgument));
    case Op::kAbs: {
      if (library_ == Library::kCore) return within(kArgument - 1, application(term));
      // Two bars in a row are another token.
      const std::string inner = typed(term[0], 1);
      const bool bars = inner.find('|') != std::string::npos;
      return within(kArgument - 1, bars ? "|(" + inner + ")|" : "|" + inner + "|");
    }
    case Op::kIf: return within(0, conditional(term));
    case Op::kExists:
    case Op::kForall: break;
    default: return within(kArgument - 1, application(term));
  }
  const Op binder = term->op;
  std::string text = binder == Op::kExists ? "∃ " : "∀ ";
  const std::string type = type_of(term[0]);
  for (; term->op == binder && type_of(term[0]) == type; term = term[1])
    text += (term[1].has(term[0]) ? name(term[0]) : "_") + " ";
  return within(0, text.append(": ").append(type) + ", " + print(term, 0));
}

}  // namespace realcert::replay::lean
