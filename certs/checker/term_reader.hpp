// Reads the terms and sorts of one SMT-LIB command, as docs/certificates.md lays down. Whatever it
// does not understand throws `Unreadable`.
#pragma once

#include "certs/checker/sexpr.hpp"
#include "certs/checker/symbols.hpp"

namespace realcert::checker {

/// Reads 12, 1.5 and 2., and with a minus sign too.
std::optional<mpq_class> numeral(const SExpr& node);

class TermReader {
 public:
  TermReader(Terms& terms, const Symbols& symbols) : terms_(terms), symbols_(symbols) {}

  /// Binds a parameter of the function or sort that is being defined, and returns its stand-in.
  TermId add_parameter(const std::string& name, TermId sort);
  /// The value of a declared function, at those terms. It takes and gives reals only, so a Boolean
  /// argument is 1 or 0, and a predicate holds where its function is positive.
  TermId uninterpreted(const std::string& name, TermId sort, std::vector<TermId> arguments);
  TermId term(const SExpr& root);
  TermId formula(const SExpr& root);
  /// A term of that sort, or the stand-in for a parameter.
  TermId sort(const SExpr& root);
  /// A term of the sort Real.
  TermId real_sort() { return terms_.number(mpq_class(1, 2)); }

  /// The names given with :named. They mean nothing outside the command until it has succeeded.
  const std::map<std::string, TermId>& labels() const { return labels_; }

 private:
  /// A term whose parts are being read.
  struct Frame {
    const SExpr* node;
    std::vector<const SExpr*> parts;
    std::vector<TermId> values;
  };

  Frame open(const SExpr& node);
  Frame open_let(const SExpr& node);
  Frame open_quantifier(const SExpr& node);
  TermId close(const Frame& frame);
  TermId close_quantifier(const SExpr& node, TermId body);
  void add_labels(const SExpr& node, TermId named);

  std::optional<TermId> local(const std::string& name) const;
  bool is_root_object(const SExpr& node) const;
  TermId leaf(const SExpr& node);
  TermId application(const SExpr& head, const std::vector<TermId>& arguments);
  TermId with_sort(TermId id, const SExpr& annotation);
  TermId call(const Symbol& symbol, const std::vector<TermId>& arguments);
  TermId built_in(std::string op, std::vector<TermId> arguments);
  TermId comparison(const std::string& op, const std::vector<TermId>& arguments);
  TermId division(const std::string& op, const std::vector<TermId>& arguments);
  TermId count(const SExpr& head, const std::vector<TermId>& arguments);
  TermId root_object(const SExpr& node);
  void expand(std::size_t terms);

  Terms& terms_;
  const Symbols& symbols_;
  std::map<std::string, std::vector<TermId>> bound_;
  std::map<std::string, TermId> labels_;
  std::size_t parameters_ = 0;
  std::size_t expansion_ = 0;
  /// The number of quantifiers around the term that is being read.
  unsigned long depth_ = 0;
};

}  // namespace realcert::checker
