#include "frontends/driver/large_stack.hpp"

#include <pthread.h>

#include <future>

namespace realcert {

void on_large_stack(const std::function<void()>& work) {
  std::packaged_task task(work);
  const auto start = [](void* argument) -> void* {
    (*static_cast<decltype(task)*>(argument))();
    return nullptr;
  };
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, kStackBytes);
  pthread_t thread{};
  const bool started = pthread_create(&thread, &attributes, start, &task) == 0;
  pthread_attr_destroy(&attributes);
  if (started) {
    pthread_join(thread, nullptr);
  } else {
    task();
  }
  task.get_future().get();
}

}  // namespace realcert
