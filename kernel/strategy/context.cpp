#include "kernel/strategy/context.hpp"

#include <algorithm>

#include "kernel/methods/clausify.hpp"
#include "kernel/support/tuning.hpp"

namespace realcert {

TermId Context::import(const TermTable& source, TermId term) {
  if (source.identity() != source_) renaming_.clear();
  source_ = source.identity();
  const std::size_t known = terms.size();
  const TermId own = terms.import(source, term, renaming_);
  for (std::size_t i = known; i < terms.size(); ++i)
    has_quantifiers_ = has_quantifiers_ || terms[TermId(i)].needs_quantifier_engine();
  return own;
}

void Context::pose(std::vector<TermId> assertions) {
  shared_ = std::ranges::mismatch(assertions, assertions_).in1 - assertions.begin();
  assertions_ = std::move(assertions);
  for (; !layers_.empty() && layers_.back().end > shared_; layers_.pop_back()) {
    for (const TermId term : layers_.back().terms) in_layers_[term] = 0;
  }
  memory.begin(shared_);
  ++questions_;
}

void Context::add_layer(std::size_t end) {
  const std::size_t first = layers_.empty() ? 0 : layers_.back().end;
  if (end == first) return;
  const auto added = std::span(assertions_).subspan(first, end - first);
  Layer& layer = layers_.emplace_back(Layer{end, {}, {}, {}});
  const auto note = [&](TermId term) {
    if (std::exchange(in_layers_[term], 1) == 0) layer.terms.push_back(term);
  };
  std::ranges::for_each(added, note);
  for (std::size_t next = 0; next < layer.terms.size();) {
    const TermId term = layer.terms[next++];
    std::ranges::for_each(terms[term].arguments, note);
    if (std::ranges::binary_search(encoding.variables(), term)) layer.variables.push_back(term);
  }
  const std::set<TermId> variables(layer.variables.begin(), layer.variables.end());
  layer.clauses = clausify(encoding, statement_of(encoding, added, first, variables));
}

// What two questions have shared is likely to stay, so it gets a layer of its own.
std::vector<Step> Context::clauses() {
  encoding.catch_up();
  add_layer(shared_);
  add_layer(assertions_.size());
  std::vector<Step> all;
  for (const Layer& layer : layers_)
    all.insert(all.end(), layer.clauses.begin(), layer.clauses.end());
  return all;
}

std::vector<TermId> Context::variables() const {
  std::vector<TermId> all;
  for (const Layer& layer : layers_)
    all.insert(all.end(), layer.variables.begin(), layer.variables.end());
  std::ranges::sort(all);
  return all;
}

// A term that could not be read would stop every later question.
bool Context::is_worth_keeping() const {
  using namespace tuning::context;
  std::size_t live = 0;
  for (const Layer& layer : layers_) live += layer.terms.size();
  const std::size_t size = pool.words() + kTermWords * (terms.size() + atoms.size()) +
                           kQuestionWords * questions_ + budget.spent() / kTicksPerWord;
  return !budget.cancelled() && !has_quantifiers_ && encoding.has_caught_up() &&
         size < kWaste + kWastePerTerm * live;
}

std::unique_ptr<Context> IdleContexts::take() {
  const std::lock_guard lock(mutex_);
  if (contexts_.empty()) return std::make_unique<Context>();
  std::unique_ptr<Context> last = std::move(contexts_.back());
  contexts_.pop_back();
  return last;
}

// A user who holds each result until the next has come needs two.
void IdleContexts::put_back(std::unique_ptr<Context> context) {
  if (!context->is_worth_keeping()) return;
  const std::lock_guard lock(mutex_);
  contexts_.push_back(std::move(context));
  if (contexts_.size() > 2) contexts_.erase(contexts_.begin());
}

void IdleContexts::clear() {
  const std::lock_guard lock(mutex_);
  contexts_.clear();
}

}  // namespace realcert
