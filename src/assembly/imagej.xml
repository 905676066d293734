<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>imagej</id>
  <formats>
    <format>zip</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <files>
    <file>
      <source>${project.build.directory}/Piecewise_Fit.jar</source>
      <outputDirectory>plugins</outputDirectory>
    </file>
  </files>
  <dependencySets>
    <!-- What Fiji has and plain ImageJ lacks. -->
    <dependencySet>
      <outputDirectory>jars</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <includes>
        <include>net.imglib2:imglib2</include>
        <include>org.scijava:scijava-common</include>
        <include>org.scijava:parsington</include>
        <include>org.apache.commons:commons-math3</include>
      </includes>
    </dependencySet>
  </dependencySets>
</assembly>
