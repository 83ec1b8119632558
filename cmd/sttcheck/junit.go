package main

import (
	"encoding/xml"
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/sttcheck/sttcheck/checks"
)

type junitSuite struct {
	XMLName    xml.Name        `xml:"testsuite"`
	Name       string          `xml:"name,attr"`
	Tests      int             `xml:"tests,attr"`
	Failures   int             `xml:"failures,attr"`
	Errors     int             `xml:"errors,attr"` // 1 if the run was interrupted
	Skipped    int             `xml:"skipped,attr"`
	Time       string          `xml:"time,attr"`
	Properties []junitProperty `xml:"properties>property"`
	Cases      []junitCase     `xml:"testcase"`
}

type junitProperty struct {
	Name  string `xml:"name,attr"`
	Value string `xml:"value,attr"`
}

type junitCase struct {
	Name    string        `xml:"name,attr"`
	Class   string        `xml:"classname,attr"`
	Time    string        `xml:"time,attr"`
	Failure *junitMessage `xml:"failure"`
	Error   *junitMessage `xml:"error"`
	Skipped *junitMessage `xml:"skipped"`
	Output  string        `xml:"system-out,omitempty"`
}

type junitMessage struct {
	Message string `xml:"message,attr"`
	Kind    string `xml:"type,attr,omitempty"`
	Text    string `xml:",chardata"`
}

func (r *conformReport) junit(w io.Writer) error {
	suite := junitSuite{Name: shellLine(r.Command...), Tests: len(r.Results)}
	suite.Properties = []junitProperty{{"complete", fmt.Sprint(r.Complete)}, {"summary", r.summary()}}
	seconds := func(d time.Duration) string { return fmt.Sprintf("%.3f", d.Seconds()) }
	var total time.Duration
	for _, result := range r.Results {
		total += result.Time
		c, text := junitCase{Name: result.Name, Class: "sttcheck.conform", Time: seconds(result.Time)}, new(strings.Builder)
		message := &junitMessage{Message: result.Message}
		if result.Saved != nil {
			result.Saved.print(text)
			message.Kind, message.Text = result.Saved.Kind, text.String()
		}
		if result.Coverage != nil {
			c.Output = result.Coverage.String()
		}
		switch result.Status {
		case checks.Fail:
			c.Failure = message
			suite.Failures++
		case checks.Skipped:
			c.Skipped = message
			suite.Skipped++
		}
		suite.Cases = append(suite.Cases, c)
	}
	suite.Time = seconds(total)
	whole := junitCase{Name: "the whole list", Class: "sttcheck.conform", Time: seconds(0)}
	if r.Interrupted {
		whole.Error, suite.Errors = &junitMessage{Message: r.summary()}, 1
	} else if r.OK && !r.Complete { // few viewers show properties, and all show a skipped test
		whole.Skipped = &junitMessage{Message: r.summary()}
		suite.Skipped++
	}
	if whole.Error != nil || whole.Skipped != nil {
		suite.Cases = append(suite.Cases, whole)
		suite.Tests++
	}
	text, err := xml.MarshalIndent(suite, "", "  ")
	if err == nil {
		_, err = io.WriteString(w, xml.Header+string(text)+"\n")
	}
	return err
}
