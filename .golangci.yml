version: "2"
run:
  build-tags: [failpoints]
linters:
  default: standard
  enable: [errorlint, misspell, unconvert, revive]
  settings:
    errcheck:
      exclude-functions:
        # Terminal output, and files that were only read; durable writes check their own Close.
        - fmt.Fprint
        - fmt.Fprintf
        - fmt.Fprintln
        - (*os.File).Close
        - (io.Closer).Close
        - (io.ReadCloser).Close
    revive:
      rules:
        - name: exported
        - name: package-comments
        - name: var-naming
        - name: error-return
        - name: indent-error-flow
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
