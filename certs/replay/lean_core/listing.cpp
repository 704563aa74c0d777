#include "certs/replay/lean_core/listing.hpp"

#include <algorithm>
#include <ostream>

namespace realcert::replay::lean_core {
namespace {

constexpr std::size_t kColumns = 100;

/// Empty unless it is one of `Unary` or `Binary`, as its arity says.
std::string_view constructor_of(Op op) {
  static const std::map<Op, std::string_view> kNames = {{Op::kNegate, "Unary.neg"},
                                                        {Op::kAbs, "Unary.abs"},
                                                        {Op::kSqrt, "Unary.sqrt"},
                                                        {Op::kNot, "Unary.not"},
                                                        {Op::kAdd, "Binary.add"},
                                                        {Op::kSubtract, "Binary.sub"},
                                                        {Op::kMultiply, "Binary.mul"},
                                                        {Op::kDivide, "Binary.div"},
                                                        {Op::kMin, "Binary.min"},
                                                        {Op::kMax, "Binary.max"},
                                                        {Op::kApply, "Binary.apply"},
                                                        {Op::kLess, "Binary.lt"},
                                                        {Op::kLessEqual, "Binary.le"},
                                                        {Op::kGreater, "Binary.gt"},
                                                        {Op::kGreaterEqual, "Binary.ge"},
                                                        {Op::kEqual, "Binary.eq"},
                                                        {Op::kIff, "Binary.iff"},
                                                        {Op::kAnd, "Binary.and"},
                                                        {Op::kOr, "Binary.or"},
                                                        {Op::kImplies, "Binary.imp"},
                                                        {Op::kInteger, "Unary.integer"},
                                                        {Op::kFloor, "Unary.floor"},
                                                        {Op::kQuotient, "Binary.quotient"}};
  const auto it = kNames.find(op);
  return it == kNames.end() ? "" : it->second;
}

bool is_formula(Expr expression) {
  while (expression->op == Op::kIf) expression = expression[1];
  switch (kind_of(expression->op)) {
    case OpKind::kVariable: return expression->op == Op::kBool;
    case OpKind::kArithmetic:
    case OpKind::kDefined: return false;
    default: return expression->op != Op::kRoot;
  }
}

}  // namespace

Entry Listing::add(std::string word, Entries parts) {
  const auto [it, added] =
      known_.try_emplace({std::move(word), std::move(parts)}, static_cast<Entry>(lines_.size()));
  if (added) lines_.push_back(it->first);
  return it->second;
}

Entry Listing::apply(Entry head, const Entries& arguments) {
  if (arguments.empty()) return head;
  Entries parts{head};
  parts.insert(parts.end(), arguments.begin(), arguments.end());
  return add("", std::move(parts));
}

Entry Listing::call(std::string_view name, const Entries& arguments) {
  return apply(add(std::string(name), {}), arguments);
}

Entry Listing::list(std::string_view type, const Entries& members) {
  Entry result = call("List.nil", {call(type)});
  const Entry cons = call("List.cons", {call(type)});
  for (auto it = members.rbegin(); it != members.rend(); ++it) result = apply(cons, {*it, result});
  return result;
}

Entry Listing::set(const std::vector<std::size_t>& members) {
  if (members.empty()) return number(0);
  Entry result = call("Bits.single", {number(members[0])});
  for (const std::size_t member : std::span(members).subspan(1))
    result = call("Bits.insert", {result, number(member)});
  return result;
}

Entry Listing::names(const std::vector<Expr>& variables) {
  std::vector<std::size_t> members;
  members.reserve(variables.size());
  for (const Expr x : variables) members.push_back(index(x));
  return set(members);
}

Entry Listing::operation(Op op) { return call(constructor_of(op)); }

Entry Listing::kind(Expr expression) {
  if (expression->arity > 1) return call("Kind.operation", {number(expression->arity)});
  if (expression->op == Op::kFunction) return call("Kind.function");
  return call(is_formula(expression) ? "Kind.prop" : "Kind.real");
}

Entry Listing::encode(Expr expression) {
  const auto part = [&](std::size_t i) { return terms_.at(expression[i]->id); };
  const auto bind = [&](std::string_view binder, Entry detail) {
    return call("Term.bind", {call(binder, {detail}), name(expression[0]), part(1)});
  };
  const Op op = expression->op;
  if (op == Op::kApply && spine_of(expression)[0]->arity > 1)
    return apply(call("Term.bin", {call("Binary.feed")}), {part(0), part(1)});
  if (const std::string_view own = constructor_of(op); !own.empty()) {
    return expression->arguments.size() == 1
               ? apply(call("Term.un", {call(own)}), {part(0)})
               : apply(call("Term.bin", {call(own)}), {part(0), part(1)});
  }
  switch (op) {
    case Op::kReal:
    case Op::kBool:
    case Op::kFunction: return call("Term.var", {kind(expression), name(expression)});
    case Op::kNumber: return call("Term.num", {number(expression->text)});
    case Op::kTrue:
    case Op::kFalse: return call("Term.truth", {boolean(op == Op::kTrue)});
    case Op::kPower:
      return apply(call("Term.un", {call("Unary.pow", {number(expression[1]->text)})}), {part(0)});
    case Op::kIf: return call("Term.cond", {kind(expression), part(0), part(1), part(2)});
    case Op::kExists: return bind("Binder.ex", kind(expression[0]));
    case Op::kForall: return bind("Binder.all", kind(expression[0]));
    case Op::kRoot: return bind("Binder.zero", number(expression[2]->text));
    case Op::kHasRoot: return bind("Binder.hasZero", number(expression[2]->text));
    case Op::kNear: {
      const Entry interior =
          call("Term.bind", {call("Binder.interior"), name(expression[0]), part(1)});
      const Entry there = apply(call("Term.bin", {call("Binary.apply")}), {interior, part(2)});
      return apply(call("Term.bin", {call("Binary.lt")}), {call("Term.num", {number(0)}), there});
    }
    case Op::kCount: return bind("Binder.count", number(expression[2]->text));
    default: throw std::logic_error("the Lean core has no " + std::string(name_of(op)));
  }
}

Entry Listing::term(Expr expression) {
  for (std::vector pending{expression}; !terms_.contains(expression->id);) {
    const Expr next = pending.back();
    const std::size_t before = pending.size();
    for (const Expr argument : next->arguments) {
      if (!terms_.contains(argument->id)) pending.push_back(argument);
    }
    if (pending.size() > before) continue;
    terms_.emplace(next->id, encode(next));
    pending.pop_back();
  }
  return terms_.at(expression->id);
}

Entry Listing::table(std::span<const std::pair<std::size_t, Expr>> rows) {
  if (rows.size() == 1) return call("Table.leaf", {term(rows[0].second)});
  const std::size_t half = rows.size() / 2;
  return call("Table.branch",
              {number(rows[half].first), table(rows.first(half)), table(rows.subspan(half))});
}

Entry Listing::table(const Substitution& by) {
  if (by.empty()) return call("Table.leaf", {call("Term.num", {number(0)})});
  std::vector<std::pair<std::size_t, Expr>> rows;
  rows.reserve(by.size());
  for (const auto& [x, value] : by) rows.emplace_back(index(x), value);
  std::ranges::sort(rows, {}, &std::pair<std::size_t, Expr>::first);
  return table(rows);
}

void Listing::write(std::ostream& out, Entry last, std::string_view indent) const {
  // From 1, and 0 for one that is not yet written.
  std::vector<std::size_t> places(lines_.size());
  const auto place = [&](Entry entry) -> std::size_t& {
    return places[static_cast<std::size_t>(entry)];
  };
  std::size_t count = 0;
  std::string row = "steps 1";
  for (Entries pending{last}; !pending.empty();) {
    const Entry next = pending.back();
    const Line& own = lines_[static_cast<std::size_t>(next)];
    const std::size_t before = pending.size();
    for (auto it = own.parts.rbegin(); it != own.parts.rend(); ++it) {
      if (place(*it) == 0) pending.push_back(*it);
    }
    if (pending.size() > before) continue;
    pending.pop_back();
    if (place(next) != 0) continue;
    place(next) = ++count;
    std::string text = own.word;
    for (const Entry part : own.parts)
      text += (text.empty() ? "" : " ") + std::to_string(count - place(part));
    row += ',';
    if (indent.size() + row.size() + text.size() + 2 > kColumns)
      out << std::exchange(row, "") << '\n' << indent;
    row += text;
  }
  out << row;
}

}  // namespace realcert::replay::lean_core
