/* Extracted code recurses as deep as its lists are long, so it runs on a large stack of its own.
   If even that overflows, OCaml raises Stack_overflow, and there is no verdict. */
#include <caml/callback.h>
#include <pthread.h>

static void* run(void* arguments) {
  caml_startup(arguments); /* ends the process */
  return NULL;
}

int main(int count, char** arguments) {
  (void)count;
  for (size_t size = (size_t)1 << 30; size >= (size_t)1 << 20; size /= 2) {
    pthread_attr_t attributes;
    pthread_t thread;
    if (pthread_attr_init(&attributes) == 0 && pthread_attr_setstacksize(&attributes, size) == 0 &&
        pthread_create(&thread, &attributes, run, arguments) == 0) {
      pthread_join(thread, NULL);
      break;
    }
  }
  return 2;
}
