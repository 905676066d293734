// Fits a folder or a sample sheet. Small files go in groups, and large ones in parts.

def quoted(text) {
  return "'" + text.toString().replace("'", "'\\''") + "'"
}

// The command line, with three quarters of a task's memory as its heap.
def piecewiseFit(java, jar, memory) {
  return "${java} -Xmx${memory.toMega().intdiv(4) * 3}m -jar ${quoted(jar.toString().replace('\\', ''))}"
}

// Runs a command. Status 1 with a message is a bad input, which goes into problems.txt. Any other failure fails the task.
def reporting(command) {
  return """
    mkdir -p results
    status=0
    ${command} 2> messages.txt || status=\$?
    cat messages.txt >&2
    if [ \$status -gt 1 ] || grep -qE '^Error|^Exception|needs more room|No space left' messages.txt; then exit \$((status > 1 ? status : 3)); fi
    if [ \$status = 1 ]; then cp messages.txt problems.txt; else touch problems.txt; fi
    """
}

// Each input as [name, file, group]. A name that is taken gets -2, -3 and so on.
def samples(input) {
  def listed = input.isDirectory() ? fromFolder(input, []) : fromSheet(input)
  def taken = [] as Set
  return listed.collect { wanted, image, group ->
    def name = (1..listed.size()).findResult { copy ->
      def next = copy == 1 ? wanted : "${wanted}-${copy}".toString()
      taken.add(next.toLowerCase()) ? next : null
    }
    [name, image, group ?: image.parent.name]
  }
}

// The images of a folder and of its subfolders, but not those of results. The endings are those of ImageNames.
// An image that cannot be read is then named in problems.txt.
def fromFolder(folder, way) {
  def below = folder.listFiles()
    .findAll { entry -> entry.isDirectory() && !entry.isLink() && !(entry.name ==~ /\..*|__MACOSX/) && entry != workflow.workDir && !entry.resolve('fit.json').exists() }
    .sort { entry -> entry.name }
    .collectMany { entry -> fromFolder(entry, way + [entry.name]) }
  return folder.listFiles()
    .findAll { entry -> entry.isFile() && entry.name ==~ /(?i)[^.].*\.(tiff?|btf|tf[28]|lsm|stk|svs|qptiff|scn|ptiff?|bif|png|jpe?g|gif|bmp|czi|nd2|lif|lof|oi[bfr]|vsi|ims|zvi|dv|dm[34]|mrc|ndpi|mrxs|vm[su]|svslide|isyntax|ics|sld|dcm|nii|nrrd|fits|jp2|webp|p[gp]m)/ }
    .sort { entry -> entry.name }
    .collect { entry -> [(way + [entry.baseName]).join('_'), entry, way.join('_')] } + below
}

// A file's text in UTF-16, UTF-8 or else Latin-1.
def decoded(sheet) {
  def bytes = sheet.bytes
  def text = new String(bytes, bytes.length > 0 && bytes[0] in [-1 as byte, -2 as byte] ? 'UTF-16' : 'UTF-8')
  return text.contains('\uFFFD') ? new String(bytes, 'ISO-8859-1') : text.replace('\uFEFF', '')
}

def cells(line, separator) {
  def cell = ' *(?:"((?:[^"]|"")*)"|(.*?)) *[' + separator + ']'
  return ((line + separator) =~ cell).collect { _whole, inQuotes, plain -> inQuotes?.replace('""', '"') ?: plain ?: '' }
}

// The header is the first line with the cell "image". Its first separator is that of the table.
def fromSheet(sheet) {
  def lines = decoded(sheet).readLines()
    .findAll { line -> line =~ /[^\s,;|"]/ && !line.startsWith('#') }
    .dropWhile { line -> !(line =~ /(?i)(^|[,;\t|]) *"?image"? *($|[,;\t|])/) }
  if (!lines) {
    error "${sheet} has no column called image"
  }
  if (lines.any { line -> line.count('"') % 2 == 1 }) {
    error "${sheet} has a quote that is not closed on its line"
  }
  def separator = lines[0].find(/[,;\t|]/) ?: ','
  def headings = cells(lines[0], separator)*.toLowerCase()
  return lines.drop(1).collect { line ->
    def row = [headings, cells(line, separator)].transpose().collectEntries()
    [row.sample, row.group].findAll { name -> name?.contains('/') || name?.startsWith('.') }.each { name ->
      error "${sheet}: the sample or group ${name} cannot be the name of a folder"
    }
    def image = !row.image ? null : row.image.contains('://') ? file(row.image, glob: false) : sheet.parent.resolve(row.image)
    image ? [row.sample ?: image.baseName, image, row.group] : null
  }.findAll()
}

// Fits some whole files in one JVM, or one part of one file.
process FIT {
  tag "${names[0]}${part == 'all' ? '' : ' ' + part}"
  publishDir path: { out }, mode: 'copy', pattern: 'results/*', saveAs: { path -> path ==~ /.*-part-\d+-of-\d+/ && part != 'all' ? null : path - 'results/' }

  input:
  tuple val(names), path(images, stageAs: 'staged/?????', arity: '1..*'), val(part)
  path jar
  path detector, stageAs: 'taught.detector'
  path cellDetector, stageAs: 'cells.detector'
  val java
  val out
  val command
  val options

  output:
  tuple val(part), path('results/*', type: 'dir', arity: '0..*'), emit: results
  path 'problems.txt', emit: problems

  script:
  def links = [names, images].transpose().collect { name, image -> "mkdir -p ${quoted('images/' + name.split('/')[0])} && ln -s ../../${image} ${quoted('images/' + name)}" }
  def partOption = part == 'all' ? '' : "--part ${part}"
  def detectorOption = (detector ? '--detector taught.detector' : '') + (cellDetector ? ' --cell-detector cells.detector' : '')
  def fit = "${piecewiseFit(java, jar, task.memory)} ${command} images/*/* --out results --summarize --threads ${task.cpus} ${partOption} ${detectorOption} ${options}"
  """
  ${links.join('\n  ')}
  ${reporting(fit)}
  """
}

process MERGE_SLIDE {
  tag "${name}"
  publishDir path: { out }, mode: 'copy', pattern: 'results/*', saveAs: { path -> path ==~ /.*\.(csv|html)/ && !path.endsWith("/${name}") ? null : path - 'results/' }

  input:
  tuple val(name), path('parts/*')
  path jar
  val java
  val out

  output:
  path 'results/*', type: 'dir', arity: '0..*', emit: results
  path 'problems.txt', emit: problems

  script:
  reporting("${piecewiseFit(java, jar, task.memory)} merge parts --out results")
}

process MERGE_TABLES {
  publishDir path: { out }, mode: 'copy', pattern: 'results/*', saveAs: { path -> path - 'results/' }

  input:
  path 'fitted/*'
  path jar
  val java
  val out

  output:
  path 'results/*.{csv,html}', arity: '0..*'
  path 'problems.txt', emit: problems

  script:
  reporting("${piecewiseFit(java, jar, task.memory)} merge fitted --out results")
}

workflow {
  if (!params.input) {
    error 'Give --input with a folder of images or a sample sheet.'
  }
  def jar = file(params.jar, glob: false, checkIfExists: true)
  def out = (params.outdir ?: params.out).toString()
  def all = samples(file(params.input, glob: false, checkIfExists: true))
  if (!all) {
    error "${params.input} has no image."
  }
  def missing = all.findAll { _name, image, _group -> !image.isFile() }
  def found = (all - missing).collect { name, image, group ->
    def parts = params.command == 'fit' && !(params.options.toString() =~ /--(start|track)\b/) ? Math.ceil(image.size() / 1e6 / (params.part_mb as double)) as int : 1
    [name: "${group}/${name}.${image.extension ?: 'tif'}".toString(), image: image, parts: parts]
  }
  def groups = found.findAll { input -> input.parts <= 1 }.collate(params.group as int).collect { group -> [group*.name, group*.image, 'all'] }
  def parts = found.findAll { input -> input.parts > 1 }.collectMany { input ->
    (1..input.parts).collect { number -> [[input.name], [input.image], "${number}/${input.parts}".toString()] }
  }

  log.debug "Samples: ${all}"
  // As an input, a taught detector reaches each machine, and a changed one makes -resume fit again.
  def detector = params.detector in ['default', 'network'] ? [] : file(params.detector, glob: false, checkIfExists: true)
  def cellDetector = params.cell_detector == 'default' ? [] : file(params.cell_detector, glob: false, checkIfExists: true)
  def options = params.options.toString().replaceAll(/--summarize\b/, '') + (params.detector == 'network' ? ' --detector network' : '')
  FIT(channel.fromList(parts + groups), jar, detector, cellDetector, params.java, out, params.command, options)
  def folders = FIT.out.results.transpose().branch { part, folder ->
    parts: part != 'all' && folder.name ==~ /.*-part-\d+-of-\d+/
      return [folder.name.replaceFirst(/-part-\d+-of-\d+$/, ''), folder]
    whole: true
      return folder
  }
  // Sorting gives a task the same inputs in a resumed run.
  MERGE_SLIDE(folders.parts.groupTuple(sort: { folder -> folder.name }), jar, params.java, out)
  MERGE_TABLES(folders.whole.mix(MERGE_SLIDE.out.results.flatten()).collect(sort: { folder -> folder.name }), jar, params.java, out)

  def report = file(out, glob: false).resolve('problems.txt')
  FIT.out.problems.mix(MERGE_SLIDE.out.problems, MERGE_TABLES.out.problems)
    .flatMap { problems -> problems.readLines() }
    .mix(channel.fromList(missing.collect { name, image, _group -> "${name}: there is no such file as ${image}".toString() }))
    .unique()
    .toSortedList()
    .subscribe { lines ->
      report.parent.mkdirs()
      report.text = lines.collect { line -> line + '\n' }.join()
      lines.each { line -> log.warn line }
    }
}
