#include "frontends/text/infix_terms.hpp"

#include <algorithm>
#include <variant>

#include "certs/audit/names.hpp"

namespace realcert::infix {
namespace {

using enum Operator;

/// From the loosest to the tightest. `and` and `or` share one, so that a mixture has parentheses.
enum Binding : std::uint8_t {
  kBinder,
  kArrow,
  kJunction,
  kNegation,
  kRelation,
  kSum,
  kProduct,
  kRaised,
  kAtom,
};

/// An argument, with the loosest binding that it may have without parentheses.
struct Slot {
  TermId term;
  Binding least;
};
using Pieces = std::vector<std::variant<std::string, Slot>>;

struct Layout {
  Binding binding;
  Pieces pieces;
};

Pieces joined(const std::vector<TermId>& parts, const std::string& separator, Binding least) {
  Pieces pieces;
  for (const TermId part : parts) {
    if (!pieces.empty()) pieces.emplace_back(separator);
    pieces.emplace_back(Slot{part, least});
  }
  return pieces;
}

Layout sum(const TermTable& terms, const Term& term) {
  Pieces pieces;
  for (const TermId id : term.arguments) {
    const Term& part = terms[id];
    const bool minus = !pieces.empty() && part.op == kSubtract && part.arguments.size() == 1;
    if (pieces.empty()) {
      pieces.emplace_back(Slot{id, kSum});
    } else {
      pieces.emplace_back((term.op == kSubtract) != minus ? " - " : " + ");
      pieces.emplace_back(Slot{minus ? part.arguments[0] : id, kProduct});
    }
  }
  return {kSum, std::move(pieces)};
}

Layout product(const std::vector<TermId>& parts) {
  Pieces pieces;
  for (std::size_t i = 0, end = 0; i < parts.size(); i = end) {
    while (end < parts.size() && parts[end] == parts[i]) ++end;
    if (i > 0) pieces.emplace_back("*");
    if (end == i + 1) {
      pieces.emplace_back(Slot{parts[i], i == 0 ? kProduct : kRaised});
    } else {
      pieces.insert(pieces.end(), {Slot{parts[i], kAtom}, "^" + std::to_string(end - i)});
    }
  }
  return {kProduct, std::move(pieces)};
}

Layout junction(const TermTable& terms, const Term& term) {
  Pieces pieces = joined(term.arguments, term.op == kAnd ? " and " : " or ", kNegation);
  if (terms[term.arguments[0]].op == term.op) std::get<Slot>(pieces[0]).least = kJunction;
  return {kJunction, std::move(pieces)};
}

Layout quantifier(const ConstantNames& names, const Term& term) {
  const TermTable& terms = names.terms();
  std::string head(name_of(term.op));
  const auto is_real = [&](TermId id) {
    return terms[id].sort == Sort::kReal && !terms[id].is_integer;
  };
  const bool typed = !std::all_of(term.arguments.begin(), term.arguments.end() - 1, is_real);
  for (auto it = term.arguments.begin(); it + 1 != term.arguments.end(); ++it) {
    const std::string name = audit::shown_name(names[*it]);
    const char* other = terms[*it].is_integer ? " : Int)" : " : Bool)";
    head += typed ? " (" + name + (is_real(*it) ? " : Real)" : other) : " " + name;
  }
  return {kBinder, {head + ". ", Slot{term.arguments.back(), kBinder}}};
}

Layout call(const std::string& name, const Term& term) {
  Pieces pieces = joined(term.arguments, ", ", kBinder);
  pieces.emplace(pieces.begin(), name + "(");
  pieces.emplace_back(")");
  return {kAtom, std::move(pieces)};
}

Layout layout(const ConstantNames& names, TermId id) {
  const TermTable& terms = names.terms();
  const Term& term = terms[id];
  const std::vector<TermId>& parts = term.arguments;
  const std::string name(name_of(term.op));
  const auto of_reals = [&](const Term& t) { return terms[t.arguments[0]].sort == Sort::kReal; };
  switch (term.op) {
    case kConstant: return {kAtom, {audit::shown_name(names[id])}};
    case kNumber:
      if (term.value.sign() < 0) return {kSum, {term.value.to_string()}};
      return {term.value.is_integer() ? kAtom : kProduct, {term.value.to_string()}};
    case kTrue:
    case kFalse: return {kAtom, {name}};
    case kSubtract:
      if (parts.size() == 1) return {kSum, {"-", Slot{parts[0], kProduct}}};
      [[fallthrough]];
    case kAdd: return sum(terms, term);
    case kMultiply: return product(parts);
    case kDivide:
    case kDivideTotal: return {kProduct, {Slot{parts[0], kProduct}, "/", Slot{parts[1], kRaised}}};
    case kPower: return {kRaised, joined(parts, "^", kAtom)};
    case kAbs:
    case kMin:
    case kMax:
    case kSqrt:
    case kRootObject:
    case kDistinct:
    case kIte: return call(name, term);
    case kFloor: return call("floor", term);
    case kQuotient: return call("div", term);
    case kApply: return call(audit::shown_name(written_name(term)), term);
    case kNot:
      if (const Term& part = terms[parts[0]]; part.op == kEqual && of_reals(part))
        return {kRelation, joined(part.arguments, " != ", kSum)};
      return {kNegation, {"not ", Slot{parts[0], kNegation}}};
    case kAnd:
    case kOr: return junction(terms, term);
    case kImplies: return {kArrow, joined(parts, " -> ", kJunction)};
    case kXor: return {kArrow, {Slot{parts[0], kJunction}, " <-> not ", Slot{parts[1], kNegation}}};
    case kRootLess:
    case kRootEqual:
    case kRootGreater:
      return {kRelation,
              {Slot{parts[0], kSum}, " " + name.substr(4) + " root(", Slot{parts[1], kSum}, ", ",
               Slot{parts[2], kSum}, ")"}};
    case kExists:
    case kForall: return quantifier(names, term);
    default:
      if (!of_reals(term)) return {kArrow, joined(parts, " <-> ", kJunction)};
      return {kRelation, joined(parts, " " + name + " ", kSum)};
  }
}

}  // namespace

std::string print_term(const ConstantNames& names, TermId root) {
  std::string text;
  for (Pieces waiting{Slot{root, kBinder}}; !waiting.empty();) {
    const auto piece = std::move(waiting.back());
    waiting.pop_back();
    if (const auto* words = std::get_if<std::string>(&piece)) {
      text += *words;
      continue;
    }
    const Slot& slot = std::get<Slot>(piece);
    const Layout own = layout(names, slot.term);
    if (own.binding < slot.least) {
      text += '(';
      waiting.emplace_back(")");
    }
    waiting.insert(waiting.end(), own.pieces.rbegin(), own.pieces.rend());
  }
  return text;
}

}  // namespace realcert::infix
