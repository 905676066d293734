package org.piecewisefit.internal.workflow.options;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.piecewisefit.settings.Model;

/** Says which commands have an {@link Option}, and where their dialogs show it. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface Scope {
  /** The models for which it has a meaning; none stands for all. */
  Model[] models() default {};

  /** The kinds of command that have only the options which name them here. */
  Kind[] also() default {};

  /** The other kinds of command that do not have it. */
  Kind[] not() default {};

  Group group() default Group.FIND;

  /** Whether few users need it. */
  boolean expert() default false;

  /** Whether it comes before those that its command inherits. */
  boolean first() default false;

  /** What a command does. */
  enum Kind {
    PLAIN,
    REFINING,
    POINTS,
    /** It has only the options that name it in {@link Scope#also}. So has a lesson. */
    VOLUME,
    LESSON
  }

  /** The groups of a dialog, in their order. */
  enum Group {
    FILES("Files"),
    FIND("Find"),
    FILTER("Keep"),
    ANALYSE("Cells, spots and tracks"),
    OUTPUT("Report"),
    SOLVER("The paper's solver");

    public final String heading;

    Group(String heading) {
      this.heading = heading;
    }
  }
}
