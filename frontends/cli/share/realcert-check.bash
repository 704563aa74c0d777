complete -o default -W '--statement --help --version' realcert-check
