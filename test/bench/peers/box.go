// Draws its argument in a box with Lip Gloss, as a script would have a Go program do.
package main

import (
	"fmt"
	"os"

	"github.com/charmbracelet/lipgloss"
)

func main() {
	fmt.Println(lipgloss.NewStyle().Padding(0, 1).Border(lipgloss.RoundedBorder()).Render(os.Args[1]))
}
