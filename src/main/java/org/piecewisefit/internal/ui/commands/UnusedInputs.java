package org.piecewisefit.internal.ui.commands;

import java.util.Set;
import java.util.stream.Collectors;
import org.piecewisefit.internal.workflow.options.Option;
import org.scijava.Priority;
import org.scijava.module.Module;
import org.scijava.module.process.AbstractPreprocessorPlugin;
import org.scijava.module.process.PreprocessorPlugin;
import org.scijava.plugin.Plugin;

/** Keeps SciJava's own dialog from asking for the options that have no meaning for a command. */
@Plugin(type = PreprocessorPlugin.class, priority = Priority.HIGH)
public final class UnusedInputs extends AbstractPreprocessorPlugin {
  @Override
  public void process(Module module) {
    if (module.getDelegateObject() instanceof MenuCommand) {
      MenuCommand command = (MenuCommand) module.getDelegateObject();
      Set<String> used = command.options().stream().map(Option::name).collect(Collectors.toSet());
      Option.of(command).stream()
          .map(Option::name)
          .filter(name -> !used.contains(name))
          .forEach(module::resolveInput);
    }
  }
}
