package org.piecewisefit.internal.io.batch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.AbstractMap.SimpleImmutableEntry;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.apache.commons.io.function.IORunnable;
import org.apache.commons.io.function.Uncheck;
import org.piecewisefit.internal.workflow.text.ErrorMessages;

/**
 * Runs a subcommand on each input, on several at once if the memory allows. An input that fails is
 * reported, and the others are still fitted.
 */
public final class Batch {
  private final Subcommand command;
  private final OutputDirectory output;
  private final BatchLog log;

  /** By the files that hold it and its place in them, the input as which each image was taken. */
  private final Map<Map.Entry<List<Path>, Integer>, Path> taken = new HashMap<>();

  /** The jobs that have been started and have no result folder yet, with their drafts. */
  private final Map<Job, Draft> unpublished = new HashMap<>();

  /** The name that each input's folder gives to a group. */
  private final Map<InputFile, String> folders = new HashMap<>();

  private boolean succeeded = true;

  public Batch(Subcommand command, OutputDirectory output, BatchLog log) {
    this.command = command;
    this.output = output;
    this.log = log;
  }

  /** Whether every input now has a whole result. */
  public boolean run(List<String> given) {
    List<InputFile> inputs = new ArrayList<>();
    Set<Path> seen = new HashSet<>();
    for (String path : given) {
      try {
        for (InputFile file : InputFile.list(Paths.get(path), command)) {
          if (seen.add(file.path.toRealPath())) {
            inputs.add(file);
          }
        }
      } catch (IOException | UncheckedIOException | InvalidPathException e) {
        fail(path, e);
      }
    }
    command.otherInputs().forEach(file -> seen.add(file.toAbsolutePath().normalize()));
    folders.putAll(InputFile.folderNames(inputs));
    output.removeAbandonedDrafts();
    try (JobQueue queue = new JobQueue(command.threads())) {
      for (int k = 0; k < inputs.size(); k++) {
        start(inputs, k, seen, queue);
      }
      queue.drain();
    } finally {
      new ArrayList<>(unpublished.keySet()).forEach(this::discard);
    }
    try {
      output.writeStudy();
    } catch (IOException | UncheckedIOException e) {
      fail("the tables of all images", e);
    }
    return succeeded;
  }

  private void start(List<InputFile> inputs, int index, Set<Path> protectedFiles, JobQueue queue) {
    queue.awaitSlot();
    List<Job> jobs = new ArrayList<>();
    attempt(
        inputs.get(index).path.toString(),
        queue::then,
        () -> jobs.addAll(command.jobs(inputs.get(index))));
    for (Job job : jobs) {
      String label = job.file + (jobs.size() > 1 ? ", series " + (jobs.indexOf(job) + 1) : "");
      // The choice of a folder depends on the earlier results of a similar name.
      if (unpublished.keySet().stream().anyMatch(job::mayShareFolder)) {
        queue.drain();
      }
      queue.awaitSlot();
      attempt(
          label,
          queue::then,
          () -> {
            job.group = command.group(job.file, folders.get(job.input));
            Path earlier =
                taken.putIfAbsent(new SimpleImmutableEntry<>(job.parts, job.image), job.file);
            if (earlier != null) {
              queue.then(() -> log.print(label + ": skipped, since it is a part of " + earlier));
            } else if (output.isDone(job, protectedFiles)) {
              queue.then(() -> log.print(label + ": skipped, since it has a result"));
            } else {
              int slots = job.open();
              Draft draft = output.draft();
              unpublished.put(job, draft);
              queue.start(
                  slots,
                  log.monitor(index, inputs.size()),
                  monitor -> Uncheck.get(() -> job.run(draft.folder, monitor)),
                  outcome -> publish(job, label, outcome, protectedFiles));
            }
          });
    }
  }

  private void publish(Job job, String label, Supplier<Outcome> result, Set<Path> protectedFiles) {
    attempt(
        label,
        Runnable::run,
        () -> {
          Outcome outcome = result.get();
          Path folder = output.publish(unpublished.get(job), job, protectedFiles);
          succeeded &= outcome.report(label, folder, log);
        });
    discard(job);
  }

  private void discard(Job job) {
    attempt(job.file.toString(), Runnable::run, unpublished.remove(job)::close);
  }

  /** Runs a step, and hands the report of its failure to an executor. */
  private void attempt(String label, Executor reports, IORunnable step) {
    try {
      step.run();
    } catch (CancellationException e) {
      throw e;
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      reports.execute(() -> fail(label, e));
    }
  }

  private void fail(String input, Throwable failure) {

    log.printError(input + ": " + ErrorMessages.cause(failure));
    succeeded = false;
  }
}
