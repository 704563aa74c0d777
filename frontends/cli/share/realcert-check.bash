complete -o default -W '--statement --script --help --version' realcert-check
