# frozen_string_literal: true

# A Gesso client on Ruby's standard library, for Linux and macOS: a task, a prompt and a table.
# Run it with "ruby client.rb". ../clients.md describes what it does.

require 'io/console'
require 'io/wait'
require 'json'
require 'socket'

module Gesso
  class Error < StandardError; end

  # Finds the daemon, and starts it if none answers.
  module Daemon
    module_function

    def connect
      dial
    rescue Errno::ENOENT, Errno::ECONNREFUSED
      raise Error, 'cannot start the daemon with "gesso start"' unless system('gesso', 'start', out: File::NULL)

      dial
    end

    def dial
      return UNIXSocket.new(variable('GESSO_SOCKET')) if variable('GESSO_SOCKET')

      # This path can be guessed, and another user's daemon could answer with any escape sequence.
      path = default_socket
      raise Error, "#{path} belongs to another user" unless File.lstat(path).owned?

      UNIXSocket.new(path)
    end

    def default_socket
      runtime = variable('XDG_RUNTIME_DIR')
      return "#{runtime}/gesso/gesso.sock" if runtime&.start_with?('/') && File.owned?(runtime)

      "#{variable('TMPDIR', 'TMP', 'TEMP') || '/tmp'}/gesso-#{Process.uid}/gesso.sock"
    end

    def variable(*names) = ENV.values_at(*names).compact.grep_v('').first
  end

  # Describes a terminal to the daemon.
  module Terminal
    BOOT_ID = '/proc/sys/kernel/random/boot_id'
    VARIABLES = %w[TERM COLORTERM NO_COLOR FORCE_COLOR CLICOLOR CLICOLOR_FORCE TERM_PROGRAM TERM_PROGRAM_VERSION
                   WT_SESSION VTE_VERSION XTERM_VERSION COLORFGBG LC_ALL LC_CTYPE LANG GESSO_PROFILE].freeze

    module_function

    def profile(io)
      rows, columns = io.winsize if io.tty?
      { env: ENV.slice(*VARIABLES), tty: io.tty?, columns:, rows: }.compact
    end

    # Every process on one terminal gives it the same name.
    def name_of(io)
      return unless io.tty?

      machine = File.exist?(BOOT_ID) ? File.read(BOOT_ID).strip : Socket.gethostname
      return "#{machine}:#{Process.pid}:#{Time.now.to_f}" if File.identical?(io, '/dev/tty')

      "#{machine}:#{io.stat.dev}:#{io.stat.ino}"
    end
  end

  # Makes one call at a time. Tasks and prompts are drawn on stderr.
  class Client
    ERASE_AREA = "\e[K\e7\e[C\e[J\e8"

    def initialize
      @socket = Daemon.connect.set_encoding('UTF-8')
      @last_id = 0
    end

    def call(method, **params)
      id = @last_id += 1
      @socket.write("#{JSON.generate(jsonrpc: '2.0', id:, method:, params: params.compact)}\n")
      # This skips notifications, and the reply to a call that Ctrl-C cut short.
      reply = receive
      reply = receive until reply[:id] == id || reply[:error]
      reply.fetch(:result) { raise Error, reply.dig(:error, :message) }
    rescue IOError, SystemCallError, JSON::ParserError => e
      raise Error, "lost the daemon: #{e.message}"
    end

    def render(content) = call('render', content:, profile: Terminal.profile($stdout))[:output]

    # Shows a bar while the block runs. The block is given a lambda that advances it, and never waits for the daemon.
    def task(label, total:, &work)
      started = draw('task.start', label:, total:, terminal: Terminal.name_of($stderr))
      state = 'failed'
      begin
        track(started[:task], &work)
        state = 'done'
      ensure
        finish('task.end', started[:isLive] ? ERASE_AREA : '', task: started[:task], state:, keep: true)
      end
    end

    # Gives the answer, or nil if the user cancels. With no terminal, it gives the default.
    def prompt(**params)
      return call('prompt.open', **params, defaults: true)[:value] unless $stdin.tty? && $stderr.tty?

      step = $stdin.set_encoding('UTF-8').raw { ask(params) }
      raise Interrupt if step[:interrupted]

      step[:value]
    end

    private

    def receive
      raise IOError, 'no reply in 5 s' unless @socket.wait_readable(5)

      JSON.parse(@socket.readline, symbolize_names: true)
    end

    def draw(method, **params)
      call(method, **params, profile: Terminal.profile($stderr)).tap { |result| $stderr.write(result[:output]) }
    end

    # Leaves the terminal as it was, even if the daemon has gone.
    def finish(method, fallback, **params)
      $stderr.write(call(method, **params)[:output])
    rescue Error
      $stderr.write(fallback)
    end

    def track(task)
      value = 0
      worker = Thread.new { yield -> { value += 1 } }
      worker.report_on_exception = false
      until worker.join(0.08)
        call('task.update', task:, value:)
        draw('task.draw', task:)
      end
      call('task.update', task:, value:)
    end

    def ask(params)
      opened = call('prompt.open', **params, profile: Terminal.profile($stderr), terminal: Terminal.name_of($stderr))
      step = opened
      step = show(opened)
      step = draw('prompt.input', prompt: opened[:prompt], text: read_keys(0.1)) until step[:done]
      step
    ensure
      finish('prompt.close', opened[:restore], prompt: opened[:prompt]) if opened && !step[:done]
    end

    # Keys that came before the question was shown may be meant for the shell, so they are marked as early.
    def show(opened)
      waiting = read_keys(0)
      $stderr.write(opened[:output])
      return opened if opened[:done] || waiting.empty?

      draw('prompt.input', prompt: opened[:prompt], text: waiting, early: true)
    end

    # Gives all that has been typed. An empty text, when the time is up, serves for wait, suspend and a resize.
    def read_keys(seconds)
      return '' unless $stdin.wait_readable(seconds)

      text = $stdin.readpartial(4096)
      # The rest of a character may be on its way.
      text << $stdin.readpartial(4096) while !utf8(text).valid_encoding? && $stdin.wait_readable(0.05)
      utf8(text).scrub
    end

    def utf8(bytes) = bytes.dup.force_encoding('UTF-8')
  end
end

begin
  gesso = Gesso::Client.new
  gesso.task('Building', total: 20) do |advance|
    20.times do
      sleep 0.1
      advance.call
    end
  end
  deploy = gesso.prompt(kind: 'confirm', title: 'Deploy?', default: false)
  rows = [%w[build done], ['deploy', deploy ? 'done' : 'skipped']]
  puts gesso.render({ type: 'table', headers: %w[Job State], rows: })
rescue Gesso::Error => e
  abort "client: #{e.message}"
rescue Interrupt
  exit 130
end
