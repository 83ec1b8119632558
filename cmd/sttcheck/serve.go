package main

import (
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/sttcheck/sttcheck/checks/conform"
)

func serveCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "serve",
		Short: "Answer the conformance protocol on standard input and output",
		Example: `  sttcheck conform -- sttcheck serve
  echo '{"op":"valid","tree":{"n":2,"edges":[[0,1]]},"stt":[-1,0]}' | sttcheck serve`,
		Args: between(0, 0),
		RunE: func(*cobra.Command, []string) error { return conform.Serve(os.Stdin, os.Stdout) },
	}
}

func vectorsCommand() *cobra.Command {
	c := &cobra.Command{
		Use:   "vectors",
		Short: "Export the corpus and the small cases as JSON test vectors",
		Example: `  sttcheck vectors -o vectors.json
  sttcheck vectors --schema -o vectors.schema.json`,
		Args: between(0, 0),
	}
	n := c.Flags().Int("max-n", 5, "the largest of the small cases")
	schema := c.Flags().Bool("schema", false, "write the JSON Schema of the vectors instead")
	file := c.Flags().StringP("output", "o", "", "write to `FILE`, not to standard output")
	c.RunE = func(*cobra.Command, []string) error {
		return writeTo(*file, nil, func(w io.Writer) error {
			if *schema {
				_, err := io.WriteString(w, conform.VectorSchema())
				return err
			}
			return conform.WriteVectors(w, *n)
		})
	}
	return c
}
