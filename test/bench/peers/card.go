// Reads a JSON array of texts, draws each as a card with Lip Gloss, and prints the cards and the time that took.
package main

import (
	"encoding/json"
	"os"
	"time"

	"github.com/charmbracelet/lipgloss"
	"github.com/muesli/termenv"
)

func main() {
	var texts []string
	if err := json.NewDecoder(os.Stdin).Decode(&texts); err != nil {
		panic(err)
	}
	lipgloss.SetColorProfile(termenv.TrueColor)
	// Here the width leaves out the border.
	style := lipgloss.NewStyle().Width(48).Padding(1, 2).Border(lipgloss.RoundedBorder()).
		BorderForeground(lipgloss.Color("#7d56f4")).Foreground(lipgloss.Color("#fafafa")).Background(lipgloss.Color("#202040"))
	outputs := make([]string, len(texts))
	started := time.Now()
	for index, text := range texts {
		outputs[index] = style.Render(text)
	}
	json.NewEncoder(os.Stdout).Encode(map[string]any{"ms": time.Since(started).Seconds() * 1000, "outputs": outputs})
}
